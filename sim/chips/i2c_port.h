/* A controller's own I2C port. Each message opens with a control byte: Co, RS and R/W. With Co
 * set, one byte and another control byte follow; else bytes follow to the end of the message.
 * Every byte is acknowledged, even one that is lost. */
#pragma once

#include "bus/i2c_slave.h"
#include "chips/controller.h"

struct i2c_port {
    struct i2c_slave slave;
    struct controller *controller;
    uint8_t control;
    bool expects_control;
};

void i2c_port_init(struct i2c_port *port, struct controller *controller);
