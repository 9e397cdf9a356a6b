lcdsim_suites(support lcdsim_support)
