add_executable(piecewise)
add_sources_below(piecewise "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(piecewise PRIVATE engine)
target_link_options(piecewise PRIVATE
  $<IF:$<BOOL:${PIECEWISE_QUICK}>,-O1,-O2> -msimd128 -fwasm-exceptions --bind
  -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
  -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=4GB -sTOTAL_STACK=16MB -sINITIAL_MEMORY=32MB)
if(EMSCRIPTEN_VERSION VERSION_LESS 4)
  target_link_options(piecewise PRIVATE -sUSE_ES6_IMPORT_META=0)
endif()
set_target_properties(piecewise PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
