/* The parts behind a display's pins. For sim/chips/ alone. */
#pragma once

#include "chips/display.h"
#include "chips/expander.h"
#include "chips/i2c_port.h"

struct controller_port {
    struct parallel_port port;
    struct controller *controller;
};

struct display_ports {
    struct display *display;
    struct controller_port parallel[2];
    struct i2c_port i2c;
    struct expander expander;
    struct i2c_slave *slave; /* that of `i2c` or `expander`; NULL on a parallel bus */
    struct part backlight;
};
