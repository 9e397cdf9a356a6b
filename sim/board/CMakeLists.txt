lcdsim_layer(board lcdsim_support)
