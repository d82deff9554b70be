rastrum_tests(rastrum_platform)
if(CMAKE_CROSSCOMPILING AND NOT WIN32)
  # A program under qemu-user cannot start another of its own kind.
  set_tests_properties(platform.process PROPERTIES DISABLED ON)
endif()

add_library(test_module MODULE module/doubled.c)
add_dependencies(test_platform_process test_module)
target_compile_definitions(test_platform_process PRIVATE TEST_MODULE="$<TARGET_FILE:test_module>")
