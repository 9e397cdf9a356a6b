lcdsim_layer(support m)
