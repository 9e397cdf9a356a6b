lcdsim_suites(chips lcdsim_panel)
