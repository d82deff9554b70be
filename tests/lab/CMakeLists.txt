rastrum_tests(rastrum_lab)
rastrum_script_tests()
