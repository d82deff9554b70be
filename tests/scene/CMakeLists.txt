rastrum_tests(rastrum_scene)
rastrum_script_tests()
