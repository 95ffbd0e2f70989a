lcdsim_add_tests(chips)
