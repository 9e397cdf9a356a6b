lcdsim_suites(bus lcdsim_bus)
