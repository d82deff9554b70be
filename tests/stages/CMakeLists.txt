# The views are worked through the viewer's own test driver.
if(NOT WIN32)
  rastrum_tests(tests_viewer)
endif()
