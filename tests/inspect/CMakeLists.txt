rastrum_tests()
if(RASTRUM_PROGRAM)
  rastrum_script_tests()
endif()
