pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

lcdsim_layer(capture lcdsim_board PkgConfig::ZIP)
