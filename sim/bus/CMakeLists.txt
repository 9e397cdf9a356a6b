lcdsim_layer(bus lcdsim_board)
