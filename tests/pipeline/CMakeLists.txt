rastrum_tests()
