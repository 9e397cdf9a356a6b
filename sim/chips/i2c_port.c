#include "chips/i2c_port.h"

#include "chips/content.h"
#include "chips/instructions.h"

static void transfer(struct i2c_port *port, bool read, uint8_t byte)
{
    controller_transfer(port->controller,
                        &(struct transfer){.rs = port->control & CONTROL_BYTE_RS,
                                           .read = read,
                                           .byte = byte,
                                           .began = port->controller->board->now});
}

static void on_select(struct i2c_slave *slave, bool read)
{
    CONTAINER_OF(slave, struct i2c_port, slave)->expects_control = !read;
}

static void receive(struct i2c_slave *slave, uint8_t byte)
{
    struct i2c_port *port = CONTAINER_OF(slave, struct i2c_port, slave);
    if (port->expects_control) {
        port->control = byte;
        port->expects_control = false;
        return;
    }
    port->expects_control = port->control & CONTROL_BYTE_CO;
    bool dummy = port->controller->chip->control_byte_has_rw && port->control & CONTROL_BYTE_READ;
    if (!dummy)
        transfer(port, false, byte);
}

static uint8_t transmit(struct i2c_slave *slave)
{
    struct i2c_port *port = CONTAINER_OF(slave, struct i2c_port, slave);
    if (port->controller->chip->write_only) {
        content_report_impossible_read(port->controller);
        return UINT8_MAX;
    }
    uint8_t byte = controller_peek(port->controller, port->control & CONTROL_BYTE_RS, NULL);
    transfer(port, true, 0);
    return byte;
}

static void on_captured(struct i2c_slave *slave, uint8_t byte)
{
    struct i2c_port *port = CONTAINER_OF(slave, struct i2c_port, slave);
    if (!(port->control & CONTROL_BYTE_RS) && !(byte & BUSY_FLAG))
        controller_end_busy(port->controller);
}

void i2c_port_init(struct i2c_port *port, struct controller *controller)
{
    port->controller = controller;
    port->slave.on_select = on_select;
    port->slave.receive = receive;
    port->slave.transmit = transmit;
    port->slave.on_captured = on_captured;
}
