lcdsim_suites(capture lcdsim_capture)
