#include "firmware/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void on_pin_change(struct part *part, net_mask changed)
{
    struct machine *machine = CONTAINER_OF(part, struct machine, pins.part);
    machine_event(machine);
    if (changed & machine->sensed_nets)
        machine->mcu->pins_changed(machine);
}

static void describe(struct host *host, const struct place *place, struct strings *stack)
{
    lines_describe(&MACHINE_OF(host)->lines, place, stack);
}

void machine_attach(struct machine *machine, struct board *board, const struct mcu_model *mcu,
                    uint32_t clock_hz)
{
    machine->host.describe = describe;
    machine->mcu = mcu;
    machine->board = board;
    machine->clock_hz = clock_hz ? clock_hz : mcu->target.usual_clock_hz;
    machine->clock_is_given = clock_hz != 0;
    machine->chip = allocate(1, MAX(mcu->chip_size, 1));
    machine->sensed_nets = mcu->pins_changed ? ~(net_mask)0 : 0;
    machine->pins.part.on_change = on_pin_change;
    board_attach(board, &machine->pins.part);
    board->locate_context = machine;
    if (mcu->attach)
        mcu->attach(machine);
}

void machine_detach(struct machine *machine)
{
    struct board *board = machine->board;
    if (board->locate_context == machine)
        board->locate = NULL;
    board->starting = true;
    board_detach(&machine->pins.part);
    if (machine->mcu->detach)
        machine->mcu->detach(machine);
    board->starting = false;
    lines_free(&machine->lines);
    free(machine->chip);
}

void firmware_connect(struct host *host, int32_t pin, net_mask net)
{
    struct machine *machine = MACHINE_OF(host);
    pins_connect(&machine->pins, pin_place_of(machine->mcu, pin), net);
}

/* A display listens to its nets or pulls them up; a button does neither, and a recorder listens to
 * the supply as well. */
static net_mask find_display_nets(const struct machine *machine)
{
    const struct board *board = machine->board;
    net_mask nets = board->bias;
    for (const struct part *part = board->listeners; part; part = part->next_listener)
        if (part != &machine->pins.part && part->watch != ~(net_mask)0)
            nets |= part->watch;
    return nets;
}

void machine_reset(struct machine *machine, sim_time delay)
{
    struct board *board = machine->board;
    serial_flush(&machine->serial, board);
    machine->host.fault[0] = '\0';
    machine->started = board->now + delay;
    machine->display_nets = find_display_nets(machine);
    machine->interrupt_pending = false;
    memset(machine->registers, 0, sizeof machine->registers);

    bool starting = board->starting;
    board->starting = true;
    for (size_t port = 0; port < machine->mcu->port_count; port++)
        pins_set(&machine->pins, port, (struct drive){0});
    machine->mcu->reset(machine);
    pins_apply(&machine->pins);
    board->starting = starting;
}

void machine_idle(struct host *host, sim_time until)
{
    struct board *board = MACHINE_OF(host)->board;
    while (board->now < until && !board->attention)
        board_step(board, until);
}

sim_time machine_cycles(const struct machine *machine, uint32_t cycles)
{
    return SECONDS(cycles) * machine->mcu->clocks_per_cycle / machine->clock_hz;
}

uint64_t machine_read_pins(struct machine *machine, size_t port, uint64_t bits)
{
    struct activity *activity = &machine->activity;
    net_mask nets = pins_nets(&machine->pins, port, bits);
    activity->read_only_display =
        (activity->read_only_display || !activity->read_pins) &&
        !(bits & ~bundle_bits(&machine->pins.wires[port], machine->display_nets));
    activity->read_display |= (nets & machine->display_nets) != 0;
    activity->read_pins = true;
    board_sample(machine->board, nets);
    return pins_levels(&machine->pins, port);
}

void machine_drive_pins(struct machine *machine, struct drive drive)
{
    pins_set(&machine->pins, 0, drive);
    if (machine->pins.changed)
        machine_event(machine);
    pins_apply(&machine->pins);
}

static void await_i2c(struct i2c_master *master, sim_time until)
{
    struct machine *machine = CONTAINER_OF(master, struct machine_i2c, master)->machine;
    machine->engine->delay(machine, MAX(0, until - machine->board->now));
}

static net_mask net_of_pin(const struct machine *machine, const char *name)
{
    struct pin_place pin = pin_place_of(machine->mcu, mcu_find_pin(machine->mcu, name));
    return pins_nets(&machine->pins, pin.port, pin.mask);
}

void machine_route_i2c(struct machine *machine, struct i2c_master *master, net_mask scl,
                       net_mask sda)
{
    if (!scl && !sda && machine->i2c_not_wired) {
        scl = net_of_pin(machine, machine->mcu->usual_scl);
        sda = net_of_pin(machine, machine->mcu->usual_sda);
    }
    if (scl != master->scl || sda != master->sda)
        i2c_master_connect(master, scl, sda);
}

void machine_attach_i2c(struct machine *machine, struct machine_i2c *i2c)
{
    i2c->machine = machine;
    i2c_master_attach(&i2c->master, machine->board);
    i2c->master.wait = await_i2c;
}

void machine_call_delay(struct machine *machine, uint32_t count, uint32_t unit_ns)
{
    machine->engine->enter(machine);
    machine->engine->delay(machine, (sim_time)count * unit_ns);
    machine->engine->leave(machine);
}

uint64_t machine_call_time(struct machine *machine, uint32_t unit_ns)
{
    machine->engine->enter(machine);
    machine_event(machine);
    sim_time time = machine->board->now - machine->started;
    machine->engine->leave(machine);
    return (uint64_t)time / unit_ns;
}

uint32_t machine_call_clock_hz(struct machine *machine)
{
    return machine->clock_hz;
}

uint64_t machine_call_read(struct machine *machine, uint64_t bits)
{
    machine->engine->enter(machine);
    uint64_t levels = machine_read_pins(machine, 0, bits) & bits;
    machine->engine->leave(machine);
    return levels;
}

void machine_call_lacks(struct machine *machine, const char *what, const char *consequence)
{
    machine->engine->enter(machine);
    machine_lacks(machine, what, consequence);
    machine->engine->leave(machine);
}

void machine_fail(struct machine *machine, const char *format, ...)
{
    struct host *host = &machine->host;
    if (!host->fault[0]) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(host->fault, sizeof host->fault, format, arguments);
        va_end(arguments);
        board_locate(machine->board, &host->fault_place);
    }
    machine->engine->halt(machine);
}

void machine_lacks(struct machine *machine, const char *what, const char *consequence)
{
    struct finding *finding = board_report(machine->board, RULE_NOT_MODELLED, what);
    if (finding) {
        FINDING_SAY(finding->summary, "%s is not modelled", what);
        FINDING_SAY(finding->detail, "%s", consequence);
        FINDING_SAY(finding->cure, "supply a stand-in for the function that does this; "
                                   "'lcdsim list mcus' tells what is modelled");
    }
}
