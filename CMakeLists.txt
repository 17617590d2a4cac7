cmake_minimum_required(VERSION 3.25)
project(piecewise CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(PIECEWISE_QUICK "Compile file by file and link without optimising, for short edit cycles" OFF)
option(PIECEWISE_SANITIZE "Build natively under ASan and UBSan" ON)

include(cmake/sources.cmake)
include(cmake/host_headers.cmake)

# Warnings are errors with Debian 12's compiler. A later one has new warnings, which must not stop a user's build.
if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 15)
  add_compile_options(-Wall -Wextra -Werror -Wno-missing-field-initializers)
endif()
if(EMSCRIPTEN)
  add_compile_options(-O2 -DNDEBUG -msimd128 -fwasm-exceptions)
elseif(PIECEWISE_SANITIZE)
  add_compile_options(-O0 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all)
  # Counters guide the fuzzer, which links these same objects, so the engine is not compiled once more.
  add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
  add_link_options(-fsanitize=address,undefined)
else()
  add_compile_options(-O2 -g -DNDEBUG)
endif()

list_languages("${CMAKE_BINARY_DIR}/generated/languages.inc")
include_directories(engine "${CMAKE_BINARY_DIR}/generated")
link_host_headers(nlohmann fmt boost doctest)

# Code that reads text, writes reports or waits for Z3 takes little of the time, so the download gets it small.
set(cold_folders api lang base/format base/syntax solver/smt check/symbolic certify/symbolic
  methods/adapter methods/slicing methods/assumption methods/stepwise check/markov/automata
  check/rules/symmetric model/reactive logic/temporal)
list(TRANSFORM cold_folders PREPEND engine/)
add_library(engine_front OBJECT)
add_sources_below(engine_front ${cold_folders})
add_sources_in(engine_front engine/check/rules)
add_sources_in(engine_front engine/model)
if(EMSCRIPTEN)
  target_compile_options(engine_front PRIVATE -Oz)
endif()

# Code that is busy with containers rather than in tight loops loses little with -Os, and is much smaller.
set(warm_folders check/rules/backward check/finite/bdd methods/multi_until check/lts/fluents certify/markov certify/lts logic/exact)
list(TRANSFORM warm_folders PREPEND engine/)
add_library(engine_middle OBJECT)
add_sources_below(engine_middle ${warm_folders})
if(EMSCRIPTEN)
  target_compile_options(engine_middle PRIVATE -Os)
endif()

add_library(engine_core OBJECT)
add_sources_below(engine_core engine)
get_target_property(core_sources engine_core SOURCES)
get_target_property(middle_sources engine_middle SOURCES)
get_target_property(front_sources engine_front SOURCES)
list(REMOVE_ITEM core_sources ${middle_sources} ${front_sources})
set_target_properties(engine_core PROPERTIES SOURCES "${core_sources}")

# The core comes first, so that the linker keeps the fast copy of a template that several use.
add_library(engine INTERFACE)
foreach(part engine_core engine_middle engine_front)
  target_link_libraries(engine INTERFACE $<TARGET_OBJECTS:${part}> ${part})
endforeach()

if(EMSCRIPTEN)
  add_subdirectory(wasm/binding)
else()
  add_subdirectory(tests/engine)
  if(PIECEWISE_SANITIZE)
    add_subdirectory(tests/fuzz)
  endif()
endif()
