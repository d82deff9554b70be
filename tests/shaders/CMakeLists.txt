rastrum_tests(rastrum_shaders)
rastrum_script_tests()
