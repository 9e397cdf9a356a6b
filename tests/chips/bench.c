#include "bench.h"

/* Within the limits of every chip at every supply. */
enum { SET_UP_NS = 100, PULSE_NS = 500, REST_NS = 700 };

struct bench bench;
static struct error error;

static void take_down(void)
{
    if (bench.display)
        display_destroy(bench.display);
    board_free(&bench.board);
    bench = (struct bench){0};
}

static bool is_wired(const struct setup *setup, size_t pin)
{
    if (setup->open_pins >> pin & 1)
        return false;
    if (setup->bus != BUS_PARALLEL8 && setup->bus != BUS_PARALLEL4)
        return pin == PIN_SCL || pin == PIN_SDA;
    if (pin == PIN_E2)
        return bench.geometry->controller_count == 2;
    return pin <= PIN_E && (pin >= PIN_D4 || setup->bus == BUS_PARALLEL8);
}

static struct display_config configure(const struct setup *setup, const struct chip *chip)
{
    struct display_config config = {
        .name = "lcd",
        .chip = chip,
        .bus = setup->bus,
        .address = chip->first_address,
        .oscillator_hz = setup->hertz ? setup->hertz : chip->typical_hz,
        .supply_millivolts = setup->millivolts ? setup->millivolts : 5000,
        .lines = bench.geometry->lines,
        .columns = bench.geometry->columns,
        .rows = bench.geometry->rows,
        .controller_count = bench.geometry->controller_count,
        .characters = bench.font->characters,
    };
    if (bus_is_backpack(setup->bus)) {
        config.backpack = *(setup->backpack ? setup->backpack : backpack_usual(setup->bus));
        config.address = 0x27;
    }
    if (setup->address)
        config.address = setup->address;
    for (size_t pin = 0; pin < PIN_COUNT; pin++)
        if (is_wired(setup, pin))
            config.nets[pin] = bench.nets[pin] = board_add_net(&bench.board);
    return config;
}

void bench_power(struct setup setup)
{
    take_down();
    const struct chip *chip = chip_find(setup.chip ? setup.chip : "hd44780");
    ck_assert_ptr_nonnull(chip);
    bench.geometry = setup.size ? geometry_find(chip, setup.size) : geometry_usual(chip);
    ck_assert_ptr_nonnull(bench.geometry);
    bench.font = font_find(chip->roms[0].font);
    ck_assert_ptr_nonnull(bench.font);

    board_init(&bench.board);
    struct display_config config = configure(&setup, chip);
    net_mask scl = bench.nets[PIN_SCL], sda = bench.nets[PIN_SDA];
    board_attach(&bench.board, &bench.pins);
    board_attach(&bench.board, &bench.resistors);
    board_drive(&bench.resistors, (struct drive){.pull_up = scl | sda});
    i2c_master_attach(&bench.i2c, &bench.board);
    i2c_master_connect(&bench.i2c, scl, sda);
    bench.board.starting = true;
    bench.display = display_create(&bench.board, &config);
    ck_assert_ptr_nonnull(bench.display);
    master_attach(&bench.master, bench.display, &bench.pins, &bench.i2c);
    bench.board.starting = false;
}

void bench_start(struct setup setup)
{
    bench_power(setup);
    ck_assert_msg(master_initialise(&bench.master, &error), "%s", error.message);
    ck_assert_str_eq(findings(), "");
}

void pass(sim_time time)
{
    ck_assert_int_ge(time, 0);
    board_advance(&bench.board, bench.board.now + time);
}

void transmit(bool rs, const uint8_t *bytes, size_t count)
{
    ck_assert_msg(master_write(&bench.master, rs, bytes, count, &error), "%s", error.message);
}

void print(const char *ascii)
{
    for (; *ascii; ascii++)
        DATA((uint8_t)font_encode(bench.font, (uint8_t)*ascii));
}

static uint8_t receive(bool rs)
{
    uint8_t byte = 0;
    ck_assert_msg(master_read(&bench.master, rs, &byte, 1, &error), "%s", error.message);
    return byte;
}

uint8_t read_status(void)
{
    return receive(false);
}

uint8_t read_data(void)
{
    return receive(true);
}

uint8_t read_ddram(uint8_t address)
{
    COMMAND(0x80 | address);
    return read_data();
}

void set_pin(enum display_pin pin, bool high)
{
    board_output(&bench.pins, bench.nets[pin], high ? bench.nets[pin] : 0);
}

void set_bus(bool rs, bool rw, uint8_t byte)
{
    uint32_t levels = (uint32_t)byte << PIN_D0 | (uint32_t)rs << PIN_RS | (uint32_t)rw << PIN_RW;
    struct drive drive = bench.pins.drive;
    for (size_t pin = 0; pin <= PIN_RW; pin++) {
        drive.high &= ~bench.nets[pin];
        drive.low &= ~bench.nets[pin];
        if (!rw || pin >= PIN_RS)
            *(levels >> pin & 1 ? &drive.high : &drive.low) |= bench.nets[pin];
    }
    board_drive(&bench.pins, drive);
}

uint8_t sample_bus(void)
{
    net_mask all = 0;
    for (size_t bit = 0; bit < 8; bit++)
        all |= bench.nets[PIN_D0 + bit];
    net_mask high = board_sample(&bench.board, all);
    uint8_t byte = 0;
    for (size_t bit = 0; bit < 8; bit++)
        if (high & bench.nets[PIN_D0 + bit])
            byte |= (uint8_t)(1U << bit);
    return byte;
}

static uint8_t pulse_at(sim_time fall, bool rs, bool rw, uint8_t byte)
{
    pass(fall - PULSE_NS - SET_UP_NS - bench.board.now);
    set_bus(rs, rw, byte);
    pass(SET_UP_NS);
    set_pin(PIN_E, true);
    pass(PULSE_NS);
    byte = sample_bus();
    set_pin(PIN_E, false);
    pass(REST_NS);
    return byte;
}

static sim_time next_fall(void)
{
    return bench.board.now + REST_NS + SET_UP_NS + PULSE_NS;
}

void strobe_at(sim_time fall, bool rs, uint8_t byte)
{
    pulse_at(fall, rs, false, byte);
}

sim_time strobe(bool rs, uint8_t byte)
{
    sim_time fall = next_fall();
    strobe_at(fall, rs, byte);
    return fall;
}

uint8_t read_pulse_at(sim_time fall, bool rs)
{
    return pulse_at(fall, rs, true, 0);
}

uint8_t read_pulse(bool rs)
{
    return read_pulse_at(next_fall(), rs);
}

void i2c_send(const uint8_t *bytes, size_t count, bool stop)
{
    uint8_t address = bench.display->config.address;
    ck_assert_int_eq(i2c_master_write(&bench.i2c, address, bytes, count, stop), I2C_OK);
}

static struct text *fresh_text(void)
{
    static struct text text;
    text_free(&text);
    return &text;
}

static const char *hex(const uint8_t *bytes, size_t count)
{
    struct text *text = fresh_text();
    for (size_t i = 0; i < count; i++)
        text_printf(text, "%s%02X", i ? " " : "", bytes[i]);
    return text_string(text);
}

const char *i2c_receive(size_t count)
{
    uint8_t bytes[16], address = bench.display->config.address;
    ck_assert_uint_le(count, sizeof bytes);
    ck_assert_int_eq(i2c_master_read(&bench.i2c, address, bytes, count, true), I2C_OK);
    return hex(bytes, count);
}

bool i2c_answers(uint8_t address)
{
    return i2c_master_write(&bench.i2c, address, NULL, 0, true) == I2C_OK;
}

const struct screen *screen(void)
{
    static struct screen seen;
    screen_read(&seen, bench.display, bench.geometry, bench.font);
    return &seen;
}

const char *row(size_t index)
{
    struct text *text = fresh_text();
    screen_add_row_text(screen(), index, text);
    while (text->length > 0 && text->bytes[text->length - 1] == ' ')
        text->bytes[--text->length] = '\0';
    return text_string(text);
}

const char *dots(size_t row_index, size_t column)
{
    const struct screen *seen = screen();
    return hex(seen->cells[row_index][column].dots, seen->cell_height);
}

const char *findings(void)
{
    struct text *text = fresh_text();
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        if (findings_rules(&bench.board.findings) & RULE_BIT(rule))
            text_printf(text, "%s%s", text->length ? " " : "", rules[rule].name);
    return text_string(text);
}

bool reported(enum rule rule)
{
    struct findings hindsight = {0};
    display_review(bench.display, false, &hindsight);
    bool found = findings_rules(&hindsight) & RULE_BIT(rule);
    findings_free(&hindsight);
    return found || (findings_rules(&bench.board.findings) & RULE_BIT(rule));
}
