rastrum_tests()
if(NOT RASTRUM_SANITIZE)
  rastrum_script_tests()
endif()
