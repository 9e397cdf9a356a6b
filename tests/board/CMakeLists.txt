lcdsim_suites(board lcdsim_board)
