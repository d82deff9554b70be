rastrum_tests(tests_core)
