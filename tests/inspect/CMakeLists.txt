rastrum_tests()
rastrum_script_tests()
