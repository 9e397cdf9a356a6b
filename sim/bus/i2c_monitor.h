/* Writes all traffic on an I2C bus to the board's log, a transaction a line:
 * "S 27W A 0C A Sr 27R A 4F N P". */
#pragma once

#include "board/board.h"

struct i2c_monitor {
    struct part part;
    net_mask scl, sda;
    bool in_transaction, at_address;
    uint8_t bit_count;
    uint16_t bits;
    char line[800];
    size_t length;
};

void i2c_monitor_attach(struct i2c_monitor *monitor, struct board *board, net_mask scl,
                        net_mask sda);
void i2c_monitor_flush(struct i2c_monitor *monitor); /* a transaction that has not ended */
