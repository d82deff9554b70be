rastrum_tests(rastrum_model)
rastrum_script_tests()

# This test makes each allocation fail in turn, which needs a linker that can wrap a function.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_compile_definitions(test_model_failures PRIVATE ALLOCATIONS_ARE_WRAPPED)
  target_link_options(test_model_failures PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
endif()
