rastrum_script_tests()
