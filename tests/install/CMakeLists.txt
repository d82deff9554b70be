# `cc` cannot link with a sanitized library.
if(RASTRUM_INSTALL AND NOT RASTRUM_SANITIZE)
  rastrum_script_tests()
endif()
