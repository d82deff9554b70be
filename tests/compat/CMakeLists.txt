rastrum_script_tests()
# The promises describe a 64-bit build, and GCC lists them.
if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  rastrum_script_test(compat.promises promises.py)
endif()
