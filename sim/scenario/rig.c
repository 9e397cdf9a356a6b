#include "scenario/rig.h"

#include "binary/binary.h"

/* An RC edge reaches the 70% that I2C takes for high after ln(1 / 0.3) time constants. */
#define TIME_CONSTANTS_TO_HIGH 1.204

static net_mask net_of(const struct rig *rig, size_t display, enum display_pin pin)
{
    int32_t wire = rig->scenario->displays[display].wires[pin];
    return wire == WIRE_NONE ? 0 : rig->nets[wire];
}

static void add_nets(struct rig *rig)
{
    rig->nets[WIRE_GND] = NET_GND;
    rig->nets[WIRE_VCC] = NET_VCC;
    for (size_t i = WIRE_VCC + 1; i < rig->scenario->wire_count; i++)
        rig->nets[i] = board_add_net(&rig->board);
}

static void add_resistors(struct rig *rig)
{
    net_mask i2c = 0, alerts = 0;
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        i2c |= net_of(rig, i, PIN_SCL) | net_of(rig, i, PIN_SDA);
        alerts |= net_of(rig, i, PIN_ALERT);
    }
    /* Few MCUs can pull down, so a button to the supply comes with its resistor. */
    net_mask buttons = 0;
    for (size_t i = 0; i < rig->scenario->key_count; i++)
        if (rig->scenario->keys[i].pressed.level == LEVEL_HIGH)
            buttons |= rig->nets[rig->scenario->keys[i].pressed.wire];
    board_attach(&rig->board, &rig->resistors);
    board_drive(&rig->resistors, (struct drive){.pull_up = i2c | alerts, .pull_down = buttons});
    rig->board.rise_delay =
        (sim_time)(TIME_CONSTANTS_TO_HIGH * (double)rig->scenario->i2c_time_constant + 0.5);
    rig->board.slow = rig->board.rise_delay > 0 ? i2c : 0;
}

static void wait_for_i2c(struct i2c_master *master, sim_time until)
{
    struct rig *rig = CONTAINER_OF(master, struct rig_bus, master)->rig;
    rig->wait(rig->context, until);
}

static void add_bus(struct rig *rig, size_t display)
{
    net_mask scl = net_of(rig, display, PIN_SCL), sda = net_of(rig, display, PIN_SDA);
    if (!scl || !sda || rig_i2c_master(rig, display))
        return;
    struct rig_bus *bus = &rig->buses[rig->bus_count++];
    bus->rig = rig;
    i2c_master_attach(&bus->master, &rig->board);
    i2c_master_connect(&bus->master, scl, sda);
    i2c_master_set_clock(&bus->master, rig->scenario->i2c_clock_hz);
    bus->master.wait = wait_for_i2c;
    if (rig->board.log)
        i2c_monitor_attach(&bus->monitor, &rig->board, scl, sda);
}

static bool add_display(struct rig *rig, size_t index, struct error *error)
{
    const struct display_spec *spec = &rig->scenario->displays[index];
    struct display_config config = {
        .name = spec->name,
        .chip = spec->chip,
        .bus = spec->bus,
        .address = spec->address,
        .backpack = spec->backpack,
        .oscillator_hz = spec->oscillator_hz,
        .supply_millivolts = spec->supply_millivolts,
        .lines = spec->geometry->lines,
        .columns = spec->geometry->columns,
        .rows = spec->geometry->rows,
        .controller_count = spec->geometry->controller_count,
        .characters = spec->font->characters,
    };
    for (enum display_pin pin = PIN_D0; pin < PIN_COUNT; pin++)
        config.nets[pin] = net_of(rig, index, pin);
    add_bus(rig, index);
    rig->displays[index] = display_create(&rig->board, &config);
    return rig->displays[index] ||
           FAIL(error,
                "the wiring needs more than the %d nets that a board has; a backpack takes "
                "some for itself, and displays can share their data pins",
                BOARD_NETS);
}

static bool add_firmware(struct rig *rig, struct error *error)
{
    const struct scenario *scenario = rig->scenario;
    const struct firmware_spec *spec = &scenario->firmware;
    bool binary = !scenario->native && binary_among(spec);
    if (binary)
        rig->host = binary_open(&rig->board, spec, error);
    else if (scenario->native)
        rig->host = firmware_open_native(&rig->board);
    else
        rig->host = firmware_open(&rig->board, spec, rig->inputs, error);
    if (!rig->host)
        return false;
    for (size_t i = 0; i < scenario->wire_count; i++) {
        int32_t pin = scenario->wires[i].mcu_pin;
        if (pin >= 0)
            firmware_connect(rig->host, binary ? binary_pin(spec->mcu, pin) : pin, rig->nets[i]);
    }
    return true;
}

static bool add_program(struct rig *rig, struct error *error)
{
    struct program_spec spec = rig->scenario->program;
    spec.output_to_error = rig->output_to_error;
    rig->host = program_open(&rig->board, rig_i2c_master(rig, 0), &spec, error);
    return rig->host != NULL;
}

static void start_masters(struct rig *rig)
{
    rig->board.starting = true;
    for (size_t i = 0; i < rig->bus_count; i++)
        i2c_master_reset(&rig->buses[i].master);
    board_drive(&rig->pins, (struct drive){.low = rig->pins.drive.low});
    for (size_t i = 0; i < rig->scenario->display_count; i++) {
        struct master *master = &rig->masters[i];
        master_attach(master, rig->displays[i], &rig->pins, rig_i2c_master(rig, i));
        master->wait = rig->wait;
        master->context = rig->context;
    }
    rig->board.starting = false;
}

static void start(struct rig *rig, sim_time delay)
{
    if (rig->host)
        rig->host->reset(rig->host, delay);
    else
        start_masters(rig);
}

void rig_init(struct rig *rig, const struct scenario *scenario)
{
    *rig = (struct rig){.scenario = scenario};
    board_init(&rig->board);
    board_attach(&rig->board, &rig->pins);
}

bool rig_build(struct rig *rig, struct error *error)
{
    add_nets(rig);
    rig->board.starting = true;
    add_resistors(rig);
    for (size_t i = 0; i < rig->scenario->display_count; i++)
        if (!add_display(rig, i, error))
            return false;
    if (rig->scenario->has_firmware && !add_firmware(rig, error))
        return false;
    if (rig->scenario->has_program && !add_program(rig, error))
        return false;
    rig->board.starting = false;
    start(rig, rig->scenario->boot);
    return true;
}

void rig_free(struct rig *rig)
{
    /* Parts that leave move the nets, which is no traffic. */
    rig->board.log = NULL;
    rig->board.locate = NULL;
    for (struct part *part = rig->board.parts; part; part = part->next)
        part->watch = 0;
    if (rig->host)
        rig->host->destroy(rig->host);
    for (size_t i = 0; i < SCENARIO_DISPLAYS; i++)
        if (rig->displays[i])
            display_destroy(rig->displays[i]);
    board_free(&rig->board);
}

void rig_end_replay(struct rig *rig)
{
    if (!rig->replaying)
        return;
    rig->board.starting = true;
    board_drive(&rig->pins, rig->drive_before_replay);
    board_force(&rig->board, 0, 0);
    rig->board.uncertainty = 0;
    rig->replaying = rig->board.starting = false;
}

void rig_reset_mcu(struct rig *rig)
{
    start(rig, 0);
}

void rig_reset_power(struct rig *rig)
{
    for (size_t i = 0; i < rig->scenario->display_count; i++)
        display_power_up(rig->displays[i]);
    start(rig, rig->scenario->boot);
}

void rig_drive_pins(struct rig *rig, const struct pin_level *pins, size_t count)
{
    struct drive drive = rig->pins.drive;
    for (size_t i = 0; i < count; i++) {
        net_mask net = rig->nets[pins[i].wire];
        drive.low = (drive.low & ~net) | (pins[i].level == LEVEL_LOW ? net : 0);
        drive.high = (drive.high & ~net) | (pins[i].level == LEVEL_HIGH ? net : 0);
    }
    board_drive(&rig->pins, drive);
}

struct i2c_master *rig_i2c_master(struct rig *rig, size_t display)
{
    for (size_t i = 0; i < rig->bus_count; i++) {
        struct i2c_master *master = &rig->buses[i].master;
        if (master->scl == net_of(rig, display, PIN_SCL) &&
            master->sda == net_of(rig, display, PIN_SDA))
            return master;
    }
    return NULL;
}

void rig_flush_log(struct rig *rig)
{
    for (size_t i = 0; rig->board.log && i < rig->bus_count; i++)
        i2c_monitor_flush(&rig->buses[i].monitor);
}
