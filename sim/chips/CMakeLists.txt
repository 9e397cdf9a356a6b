lcdsim_layer(chips lcdsim_bus)
