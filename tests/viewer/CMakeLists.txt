if(NOT WIN32)
  rastrum_tests(rastrum_viewer)
  rastrum_script_tests()
endif()
