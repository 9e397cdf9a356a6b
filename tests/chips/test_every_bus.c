/* A random stream of instructions, writes and reads gives one state, whatever bus carries it. */
#include "bench.h"

enum { SEEDS = 8, OPERATIONS = 400 };

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return *state >> 16;
}

/* Every instruction is as likely as any other. DL must stay as the wiring needs it. */
static uint8_t random_instruction(uint32_t *state, enum display_bus bus)
{
    uint32_t top = 1U << next_random(state) % 8;
    uint32_t instruction = top | (next_random(state) & (top - 1));
    if (top == 0x20)
        instruction = (instruction & ~0x10U) | (bus == BUS_PARALLEL8 ? 0x10 : 0);
    return (uint8_t)instruction;
}

static void describe(struct text *state)
{
    const struct controller *c = &bench.display->controllers[0];
    text_printf(state, "ac %02X cgram %d shift %d lines %d tall %d id %d s %d dcb %d%d%d dr %02X ",
                c->address, c->in_cgram, c->shift, c->lines, c->tall_font, c->increment,
                c->shift_on_write, c->on, c->underline, c->blink, c->data_register);
    for (size_t i = 0; i < DDRAM_SIZE + CGRAM_SIZE; i++)
        text_printf(state, "%02X", i < DDRAM_SIZE ? c->ddram[i] : c->cgram[i - DDRAM_SIZE]);
}

/* Returns the state after each operation, with what it read. */
static struct strings play(struct setup setup, uint32_t seed)
{
    struct strings states = {0};
    bench_start(setup);
    COMMAND(0x80);
    for (size_t i = 0; i < OPERATIONS; i++) {
        struct text state = {0};
        uint32_t kind = next_random(&seed) % 10;
        if (kind < 3)
            COMMAND(random_instruction(&seed, setup.bus));
        else if (kind < 8)
            DATA((uint8_t)next_random(&seed));
        else
            text_printf(&state, "read %02X ", kind == 8 ? read_data() : read_status());
        describe(&state);
        strings_add_owned(&states, text_take(&state));
    }
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        ck_assert_msg(!rule_is_error(rule, true) || !reported(rule), "%s on %s", rules[rule].name,
                      bus_names[setup.bus]);
    return states;
}

static void compare_with_parallel8(struct setup setup, int seed)
{
    struct strings actual = play(setup, (uint32_t)seed);
    setup.bus = BUS_PARALLEL8;
    struct strings expected = play(setup, (uint32_t)seed);
    ck_assert_str_ne(expected.items[0], expected.items[OPERATIONS - 1]);
    for (size_t i = 0; i < OPERATIONS; i++)
        ck_assert_str_eq(actual.items[i], expected.items[i]);
    strings_free(&actual);
    strings_free(&expected);
}

START_TEST(the_hd44780_has_one_state)
{
    compare_with_parallel8((struct setup){.bus = BUS_PARALLEL4}, _i);
    size_t readable[BUS_COUNT] = {0};
    for (size_t i = 0; i < backpack_count(); i++) {
        const struct backpack *board = backpack_at(i);
        if (board->rw != NO_BIT && readable[board->bus]++ == 0)
            compare_with_parallel8((struct setup){.bus = board->bus, .backpack = board}, _i);
    }
    ck_assert(readable[BUS_PCF8574] && readable[BUS_MCP23008]);
}

START_TEST(the_pcf2116_has_one_state)
{
    compare_with_parallel8((struct setup){.chip = "pcf2116", .bus = BUS_PARALLEL4}, _i);
    compare_with_parallel8((struct setup){.chip = "pcf2116", .bus = BUS_I2C}, _i);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_hd44780_has_one_state, 0, SEEDS);
    tcase_add_loop_test(tests, the_pcf2116_has_one_state, 0, SEEDS);
}
