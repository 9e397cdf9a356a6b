#include "chips/display_ports.h"
#include "chips/smart.h"

#include <stdlib.h>
#include <string.h>

const char *const pin_names[PIN_COUNT] = {"d0",  "d1",  "d2",        "d3",   "d4", "d5",
                                          "d6",  "d7",  "rs",        "rw",   "e",  "e2",
                                          "scl", "sda", "backlight", "alert"};

enum { LEAST_5V_MILLIVOLTS = 4500 };

static void announce_change(void *context)
{
    struct display *display = context;
    if (display->on_change)
        display->on_change(display->context);
}

static void on_transfer(struct parallel_port *port, const struct transfer *transfer)
{
    controller_transfer(CONTAINER_OF(port, struct controller_port, port)->controller, transfer);
}

static uint8_t peek(struct parallel_port *port, bool rs, sim_time *until)
{
    return controller_peek(CONTAINER_OF(port, struct controller_port, port)->controller, rs, until);
}

static void on_ready(struct parallel_port *port)
{
    controller_end_busy(CONTAINER_OF(port, struct controller_port, port)->controller);
}

/* A bit that the expander itself holds low says nothing of the busy flag. */
static void on_captured_port(struct i2c_slave *slave, uint8_t byte)
{
    struct display_ports *ports = CONTAINER_OF(slave, struct display_ports, expander.slave);
    struct parallel_port *port = &ports->parallel[0].port;
    if (parallel_port_shows_busy_flag(port) && !(ports->expander.port.drive.low & port->data[7]) &&
        !(byte >> ports->expander.backpack->data[3] & 1))
        on_ready(port);
}

static void follow_backlight(struct part *part, net_mask changed)
{
    (void)changed;
    struct display *display = CONTAINER_OF(part, struct display_ports, backlight)->display;
    bool on_when_low =
        bus_is_backpack(display->config.bus) && display->config.backpack.backlight_on_when_low;
    display->backlight = !part->watch || ((part->board->level & part->watch) != 0) != on_when_low;
    display->backlight &= display->dimming < UINT8_MAX;
    announce_change(display);
}

static bool wire_backpack(struct display *display)
{
    const struct backpack *backpack = &display->config.backpack;
    const struct {
        enum display_pin pin;
        int8_t bit;
    } wires[] = {
        {PIN_RS, backpack->rs},
        {PIN_RW, backpack->rw},
        {PIN_E, backpack->e},
        {PIN_BACKLIGHT, backpack->backlight},
        {PIN_D4, backpack->data[0]},
        {PIN_D4 + 1, backpack->data[1]},
        {PIN_D4 + 2, backpack->data[2]},
        {PIN_D4 + 3, backpack->data[3]},
    };
    struct expander *expander = &display->ports->expander;
    expander->backpack = backpack;
    display->config.nets[PIN_RW] = NET_GND;
    for (size_t i = 0; i < COUNT(wires); i++) {
        if (wires[i].bit == NO_BIT)
            continue;
        net_mask net = board_add_net(display->board);
        if (!net)
            return false;
        display->config.nets[wires[i].pin] = net;
        bundle_connect(&expander->wires, (uint32_t)wires[i].bit, net);
    }
    return true;
}

static void attach_parallel(struct display *display)
{
    const struct display_config *config = &display->config;
    margins_init(&display->margins_parallel, config->supply_millivolts >= LEAST_5V_MILLIVOLTS
                                                 ? config->chip->parallel_5v
                                                 : config->chip->parallel_3v);
    for (size_t i = 0; i < config->controller_count; i++) {
        struct controller_port *port = &display->ports->parallel[i];
        port->controller = &display->controllers[i];
        port->port = (struct parallel_port){
            .rs = config->nets[PIN_RS],
            .rw = config->nets[PIN_RW],
            .e = config->nets[PIN_E + i],
            .margins = &display->margins_parallel,
            .eight_bits = &port->controller->eight_bits,
            .on_transfer = on_transfer,
            .peek = peek,
            .on_ready = on_ready,
        };
        for (size_t bit = 0; bit < 8; bit++)
            port->port.data[bit] = config->nets[PIN_D0 + bit];
        parallel_port_attach(&port->port, display->board);
    }
}

static void attach_slave(struct display *display, struct i2c_slave *slave,
                         const struct limits *limits)
{
    margins_init(&display->margins_i2c, limits);
    slave->scl = display->config.nets[PIN_SCL];
    slave->sda = display->config.nets[PIN_SDA];
    slave->address = display->config.address;
    slave->margins = &display->margins_i2c;
    i2c_slave_attach(slave, display->board);
    display->ports->slave = slave;
}

static void attach_ports(struct display *display)
{
    struct display_ports *ports = display->ports;
    const struct display_config *config = &display->config;
    if (config->chip->smart) {
        struct i2c_slave *slave = NULL;
        display->processor = config->chip->smart->create(display, &slave);
        attach_slave(display, slave, config->chip->i2c);
    } else if (config->bus == BUS_I2C) {
        i2c_port_init(&ports->i2c, &display->controllers[0]);
        attach_slave(display, &ports->i2c.slave, config->chip->i2c);
    } else {
        attach_parallel(display);
    }
    if (bus_is_backpack(config->bus)) {
        expander_attach(&ports->expander, display->board);
        ports->expander.slave.on_captured = on_captured_port;
        attach_slave(display, &ports->expander.slave,
                     config->bus == BUS_PCF8574 ? &i2c_standard_mode : &i2c_fast_mode);
    }
    ports->backlight =
        (struct part){.on_change = follow_backlight, .watch = config->nets[PIN_BACKLIGHT]};
    if (ports->backlight.watch)
        board_attach(display->board, &ports->backlight);
}

struct display *display_create(struct board *board, const struct display_config *config)
{
    struct display *display = allocate(1, sizeof *display);
    display->config = *config;
    display->board = board;
    display->ports = allocate(1, sizeof *display->ports);
    display->ports->display = display;
    if (bus_is_backpack(config->bus) && !wire_backpack(display)) {
        display_destroy(display);
        return NULL;
    }
    for (size_t i = 0; i < config->controller_count; i++)
        display->controllers[i] = (struct controller){
            .chip = config->chip,
            .board = board,
            .name = config->name,
            .characters = config->characters,
            .on_i2c = config->bus == BUS_I2C,
            .oscillator_hz = config->oscillator_hz,
            .on_change = announce_change,
            .context = display,
        };
    attach_ports(display);
    display_power_up(display);
    return display;
}

void display_destroy(struct display *display)
{
    if (!display)
        return;
    struct display_ports *ports = display->ports;
    if (display->processor) {
        board_detach(&ports->slave->part);
        display->config.chip->smart->destroy(display);
    }
    struct part *parts[] = {
        &ports->backlight,      &ports->parallel[0].port.part, &ports->parallel[1].port.part,
        &ports->i2c.slave.part, &ports->expander.slave.part,   &ports->expander.port};
    for (size_t i = 0; i < COUNT(parts); i++)
        parts[i]->watch = 0;
    for (size_t i = 0; i < COUNT(parts); i++)
        if (parts[i]->board)
            board_detach(parts[i]);
    free(ports);
    free(display);
}

void display_power_up(struct display *display)
{
    struct display_ports *ports = display->ports;
    bool was_starting = display->board->starting;
    display->board->starting = true;
    display->power_ups++;
    for (size_t i = 0; i < display->config.controller_count; i++) {
        controller_power_up(&display->controllers[i]);
        if (display->config.bus != BUS_I2C)
            parallel_port_power_up(&ports->parallel[i].port);
    }
    ports->i2c.control = 0;
    if (ports->slave)
        i2c_slave_power_up(ports->slave);
    if (bus_is_backpack(display->config.bus))
        expander_power_up(&ports->expander);
    if (display->processor) {
        for (size_t i = 0; i < display->config.controller_count; i++)
            controller_assume_initialised(&display->controllers[i], display->config.lines, true);
        display->config.chip->smart->power_up(display);
    }
    display->board->starting = was_starting;
    follow_backlight(&ports->backlight, 0);
}

void display_skip_power_up(struct display *display)
{
    for (size_t i = 0; i < display->config.controller_count; i++)
        if (display->controllers[i].powering_up)
            display->controllers[i].busy_until = display->board->now;
}

void display_assume_initialised(struct display *display)
{
    const struct display_config *config = &display->config;
    bool eight_bits = bus_has_eight_bits(config->bus);
    if (bus_is_backpack(config->bus))
        expander_assume_initialised(&display->ports->expander);
    for (size_t i = 0; i < config->controller_count; i++) {
        controller_assume_initialised(&display->controllers[i], config->lines, eight_bits);
        display->ports->parallel[i].port.second_half = false;
    }
    announce_change(display);
}

bool display_press_key(struct display *display, char key)
{
    const struct chip *chip = display->config.chip;
    if (!key || !chip->keys || !strchr(chip->keys, key))
        return false;
    chip->smart->press_key(display, key);
    return true;
}

sim_time display_ready_at(const struct display *display)
{
    sim_time ready = display->board->now;
    if (display->processor) {
        sim_time idle = display->config.chip->smart->ready_at(display);
        return MAX(ready, idle);
    }
    for (size_t i = 0; i < display->config.controller_count; i++) {
        const struct controller *controller = &display->controllers[i];
        ready = MAX(ready, MAX(controller->busy_until, controller->address_steps_at));
    }
    return ready;
}
