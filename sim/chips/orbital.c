/* Matrix Orbital's LCD2041 and LK204-25: their I2C port and their three buffers. */
#include "chips/orbital.h"

#include <stdlib.h>
#include <string.h>

/* An estimate: no manual gives the processor's speed. */
#define BYTE_TIME MICROSECONDS(100)
/* Twice the pause that Matrix Orbital advises after a NAK. */
#define RESEND_WITHIN MILLISECONDS(100)

enum { MORE_KEYS = 0x80 };

extern const struct chip lk204_25;

static struct orbital *module_of(struct i2c_slave *slave)
{
    return CONTAINER_OF(slave, struct orbital, slave);
}

static void report_lost_byte(const struct orbital *module, struct findings *findings)
{
    const struct orbital_byte *lost = &module->state.refused;
    struct finding *finding = findings_add(findings, RULE_BUFFER_OVERFLOW, module->state.input,
                                           lost->sent.time, &lost->sent.place);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "a byte was lost: the display's input buffer was full");
    FINDING_SAY(finding->detail, "%d bytes were waiting, so 0x%02X got a NAK; it was not resent",
                ORBITAL_INPUT, lost->value);
    FINDING_SAY(finding->cure, "after a NAK, send STOP, wait, and go on from the refused byte; or "
                               "leave 625 µs between bytes");
}

static bool accepts(struct i2c_slave *slave, uint8_t byte)
{
    struct orbital *module = module_of(slave);
    struct orbital_state *state = &module->state;
    if (state->awaits_resend && byte != state->refused.value)
        report_lost_byte(module, &slave->part.board->findings);
    state->awaits_resend = state->input_count == ORBITAL_INPUT;
    if (state->awaits_resend) {
        state->refused.value = byte;
        board_mark(slave->part.board, &state->refused.sent);
    }
    return !state->awaits_resend;
}

static void work(struct part *part)
{
    struct orbital *module = CONTAINER_OF(part, struct orbital, worker);
    struct orbital_state *state = &module->state;
    const struct orbital_byte *next = &state->input[state->input_first];
    state->input_first = (uint8_t)((state->input_first + 1) % ORBITAL_INPUT);
    state->input_count--;
    state->sent = next->sent;
    state->busy_until = part->board->now;
    orbital_interpret(module, next->value);
    board_set_timer(part, state->input_count > 0 ? state->busy_until + BYTE_TIME : NEVER);
}

static void receive(struct i2c_slave *slave, uint8_t byte)
{
    struct orbital *module = module_of(slave);
    struct orbital_state *state = &module->state;
    /* The real module of a capture took the byte, so it had made room. */
    if (state->input_count == ORBITAL_INPUT)
        work(&module->worker);
    state->awaits_resend = false;
    struct orbital_byte *last =
        &state->input[(state->input_first + state->input_count) % ORBITAL_INPUT];
    last->value = byte;
    board_mark(slave->part.board, &last->sent);
    if (state->input_count++ == 0)
        board_set_timer(&module->worker, MAX(state->busy_until, last->sent.time) + BYTE_TIME);
}

static uint8_t take_first(uint8_t *bytes, uint8_t *count)
{
    uint8_t first = bytes[0];
    memmove(bytes, bytes + 1, --*count);
    return first;
}

uint8_t orbital_next_key(struct orbital *module)
{
    struct orbital_state *state = &module->state;
    if (state->key_count == 0)
        return 0;
    uint8_t key = take_first(state->keys, &state->key_count);
    return state->key_count > 0 ? key | MORE_KEYS : key;
}

static uint8_t transmit(struct i2c_slave *slave)
{
    struct orbital *module = module_of(slave);
    struct orbital_state *state = &module->state;
    if (state->reply_count > 0)
        return take_first(state->replies, &state->reply_count);
    return state->settings[SETTING_SERIAL] ? 0 : orbital_next_key(module);
}

static void word_serial(struct finding *finding, const char *what, const char *commands)
{
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "a %s went to the display's serial port", what);
    FINDING_SAY(finding->detail, "that port is not modelled, and an I2C read will not get it");
    FINDING_SAY(finding->cure, "send %s once, at start-up", commands);
}

static void word_full(struct finding *finding, const char *what, int32_t size, const char *cure)
{
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "a %s was lost: the display's %s buffer was full", what, what);
    FINDING_SAY(finding->detail, "it had no room: the buffer holds %d bytes", size);
    FINDING_SAY(finding->cure, "%s", cure);
}

void orbital_reply(struct orbital *module, const uint8_t *bytes, size_t count)
{
    struct orbital_state *state = &module->state;
    struct findings *findings = &module->display->board->findings;
    const struct moment *sent = &state->sent;
    if (state->settings[SETTING_SERIAL]) {
        word_serial(
            findings_add(findings, RULE_NOT_MODELLED, state->replies, sent->time, &sent->place),
            "reply", "254 160 0");
        return;
    }
    size_t kept = MIN(count, (size_t)(ORBITAL_REPLIES - state->reply_count));
    memcpy(state->replies + state->reply_count, bytes, kept);
    state->reply_count = (uint8_t)(state->reply_count + kept);
    if (kept < count)
        word_full(
            findings_add(findings, RULE_BUFFER_OVERFLOW, state->replies, sent->time, &sent->place),
            "reply", ORBITAL_REPLIES, "read each reply before asking for the next");
}

/* No line of the host's is to blame for a key. */
static struct finding *report_key(struct orbital *module, enum rule rule)
{
    struct board *board = module->display->board;
    return findings_add(&board->findings, rule, module->state.keys, board->now, &(struct place){0});
}

static void press_key(struct display *display, char key)
{
    struct orbital *module = display->processor;
    struct orbital_state *state = &module->state;
    BOARD_LOG(display->board, display->config.name, "key %c", key);
    if (state->settings[SETTING_SEND_KEYS])
        word_serial(report_key(module, RULE_NOT_MODELLED), "key", "254 79 and 254 160 0");
    else if (state->key_count == ORBITAL_KEYS)
        word_full(report_key(module, RULE_BUFFER_OVERFLOW), "key", ORBITAL_KEYS,
                  "send 254 160 0, poll more often, and read again while bit 7 is set");
    else
        state->keys[state->key_count++] = (uint8_t)key;
}

static void end_light(struct part *part)
{
    struct orbital *module = CONTAINER_OF(part, struct orbital, light_timer);
    module->state.lit = false;
    orbital_show(module);
}

static void *create(struct display *display, struct i2c_slave **slave)
{
    struct orbital *module = allocate(1, sizeof *module);
    bool is_lk = display->config.chip == &lk204_25;
    *module = (struct orbital){
        .slave = {.accepts = accepts, .receive = receive, .transmit = transmit},
        .worker.on_timer = work,
        .light_timer.on_timer = end_light,
        .display = display,
        .is_lk = is_lk,
        .memory.settings = {[SETTING_WRAP] = is_lk,
                            [SETTING_SCROLL] = is_lk,
                            [SETTING_CONTRAST] = 128,
                            [SETTING_BRIGHTNESS] = UINT8_MAX,
                            [SETTING_SEND_KEYS] = true,
                            [SETTING_SERIAL] = true},
    };
    memset(module->memory.start_screen, ' ', ORBITAL_CELLS);
    orbital_fill_banks(&module->memory);
    board_attach(display->board, &module->worker);
    board_attach(display->board, &module->light_timer);
    *slave = &module->slave;
    return module;
}

static void destroy(struct display *display)
{
    struct orbital *module = display->processor;
    board_detach(&module->worker);
    board_detach(&module->light_timer);
    free(module);
}

static void power_up(struct display *display)
{
    struct orbital *module = display->processor;
    if (module->state.awaits_resend)
        report_lost_byte(module, &display->board->findings);
    module->state = (struct orbital_state){.lit = true};
    memcpy(module->state.settings, module->memory.settings, SETTING_COUNT);
    board_set_timer(&module->worker, NEVER);
    board_set_timer(&module->light_timer, NEVER);
    orbital_load_bank(module, BANK_START);
    for (int32_t i = 0; i < ORBITAL_CELLS; i++)
        orbital_put(module, i % ORBITAL_COLUMNS, i / ORBITAL_COLUMNS,
                    module->memory.start_screen[i]);
    module->state.busy_until = display->board->now;
    orbital_show(module);
}

/* The least that it can be: what the waiting bytes will cost is not known yet. */
static sim_time ready_at(const struct display *display)
{
    const struct orbital *module = display->processor;
    const struct orbital_state *state = &module->state;
    return state->input_count > 0 ? module->worker.timer + (state->input_count - 1) * BYTE_TIME
                                  : state->busy_until;
}

static void review(const struct display *display, struct findings *findings)
{
    const struct orbital *module = display->processor;
    if (module->state.awaits_resend &&
        display->board->now - module->state.refused.sent.time >= RESEND_WITHIN)
        report_lost_byte(module, findings);
}

static const struct smart operations = {
    .create = create,
    .destroy = destroy,
    .power_up = power_up,
    .ready_at = ready_at,
    .review = review,
    .press_key = press_key,
    .initialise = orbital_initialise,
    .write = orbital_write,
    .move_to = orbital_move_to,
    .define_glyph = orbital_define_glyph,
};

static const struct rom_choice roms[] = {{"A00", "hd44780-a00"}, {0}};

#define FAMILY                                                                                     \
    .caveats = "Its speed is estimated, and the bar and digit shapes are lcdsim's own. The "       \
               "serial port and the start-up time are not modelled.",                              \
    .sizes = "20x4", .roms = roms, .buses = BUS_BIT(BUS_I2C), .usual_bus = BUS_I2C,                \
    .first_address = 0x28, .last_address = 0x28, .any_address = true, .least_millivolts = 4750,    \
    .most_millivolts = 5250, .smart = &operations, .slowest_hz = 270000, .typical_hz = 270000,     \
    .fastest_hz = 270000, .blink_clocks = 102400, .i2c = &i2c_standard_mode,                       \
    .glyph_count = ORBITAL_GLYPHS, .lines_by_mode = {1, 1, 2, 2}

const struct chip lcd2041 = {.name = "lcd2041", FAMILY};
const struct chip lk204_25 = {.name = "lk204-25", .keys = "ABCDEFGHIJKLMNOPQRSTUVWXY", FAMILY};
