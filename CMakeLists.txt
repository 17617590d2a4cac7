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

add_compile_options(-Wall -Wextra -Werror -Wno-missing-field-initializers)
if(EMSCRIPTEN)
  add_compile_options(-O2 -DNDEBUG -msimd128 -fwasm-exceptions)
elseif(PIECEWISE_SANITIZE)
  add_compile_options(-O0 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
else()
  add_compile_options(-O2 -g -DNDEBUG)
endif()

list_languages("${CMAKE_BINARY_DIR}/generated/languages.inc")
include_directories(engine "${CMAKE_BINARY_DIR}/generated")
link_host_headers(nlohmann fmt boost eigen3/Eigen doctest)

# Reading text and writing reports is most of the code and little of the time, so the download gets it small.
add_library(engine_front OBJECT)
add_sources_below(engine_front engine/api engine/lang)
if(EMSCRIPTEN)
  target_compile_options(engine_front PRIVATE -Oz)
endif()

add_library(engine_core OBJECT)
add_sources_below(engine_core engine/base engine/solver engine/model engine/check engine/methods)

# The core comes first, so that the linker keeps the fast copy of a template that both use.
add_library(engine INTERFACE)
target_link_libraries(engine INTERFACE $<TARGET_OBJECTS:engine_core> $<TARGET_OBJECTS:engine_front> engine_core engine_front)

if(EMSCRIPTEN)
  add_subdirectory(wasm/binding)
else()
  add_subdirectory(tests/engine)
endif()
