add_executable(engine_fuzz)
add_sources_below(engine_fuzz "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(engine_fuzz PRIVATE ../engine)
target_link_libraries(engine_fuzz PRIVATE engine z3)
target_link_options(engine_fuzz PRIVATE -fsanitize=fuzzer)
set_target_properties(engine_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
# The fuzzer should look for new paths through the engine, not through its own code.
target_compile_options(engine_fuzz PRIVATE -O1 -fno-sanitize-coverage=inline-8bit-counters,pc-table)
