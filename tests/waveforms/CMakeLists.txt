lcdsim_suites(waveforms lcdsim_app_helpers PkgConfig::CJSON)
