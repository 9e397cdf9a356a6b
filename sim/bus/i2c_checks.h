/* The findings of an I2C slave, other than intervals that are too short. */
#pragma once

#include "bus/i2c_slave.h"

/* A line counts as high at 0.7 VDD, 1.204 RC after release. It left low 0.8473 RC before that. */
static inline sim_time i2c_rise_time(const struct board *board)
{
    return board->rise_delay * 8473 / 12040;
}

/* The acknowledges and read data are then those of the real slaves. */
static inline bool i2c_is_captured(const struct i2c_slave *slave)
{
    return slave->part.board->forced & slave->sda;
}

void i2c_check_rise_time(struct i2c_slave *slave);
void i2c_check_host_while_holding(struct i2c_slave *slave, bool clock_high);
void i2c_check_host_while_stretching(struct part *part); /* the slave's `on_drive` */
