/* The commands of a Matrix Orbital module: 254, a code, and its arguments. */
#include "chips/orbital.h"

#include <string.h>

enum { ONE_WIRE = 200, LK_OUTPUTS = 6 };
enum { VERSION = 0x57, TYPE_LCD2041 = 0x05, TYPE_LK204_25 = 0x09 };
enum { NEEDS_KEYPAD = 1, NUMBERED_ON_LK = 2, SAVES = 4 };

struct command {
    const char *name;
    uint8_t arguments;
    uint8_t traits;
    uint8_t target, value; /* the setting or bank, and what a command without arguments sets */
    /* False if an argument is out of range. NULL for a command that has no effect here. */
    bool (*perform)(struct orbital *module, const uint8_t *arguments);
};

static const struct command *current(const struct orbital *module);

static bool set(struct orbital *module, const uint8_t *arguments)
{
    const struct command *command = current(module);
    uint8_t value = command->arguments > 0 ? arguments[0] : command->value;
    module->state.settings[command->target] = value;
    if (command->traits & SAVES || module->state.remembers)
        module->memory.settings[command->target] = value;
    return true;
}

static bool remember(struct orbital *module, const uint8_t *arguments)
{
    module->state.remembers = arguments[0];
    return true;
}

static bool clear(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    orbital_clear(module);
    return true;
}

static bool go_to(struct orbital *module, const uint8_t *arguments)
{
    if (!orbital_within(arguments[0], ORBITAL_COLUMNS) ||
        !orbital_within(arguments[1], ORBITAL_ROWS))
        return false;
    module->state.column = (uint8_t)(arguments[0] - 1);
    module->state.row = (uint8_t)(arguments[1] - 1);
    return true;
}

static bool go_home(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    return go_to(module, (const uint8_t[]){1, 1});
}

static bool step(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    orbital_move_by(module, current(module)->value ? 1 : -1);
    return true;
}

static bool switch_light(struct orbital *module, const uint8_t *arguments)
{
    module->state.lit = current(module)->value;
    bool timed = module->state.lit && arguments[0] > 0;
    board_set_timer(&module->light_timer,
                    timed ? module->display->board->now + arguments[0] * SECONDS(60) : NEVER);
    return true;
}

static bool switch_output(struct orbital *module, const uint8_t *arguments)
{
    uint8_t number = module->is_lk ? arguments[0] : 1;
    if (!orbital_within(number, LK_OUTPUTS))
        return false;
    uint32_t bit = 1U << (number - 1), others = module->state.outputs & ~bit;
    module->state.outputs = (uint8_t)(current(module)->value ? others | bit : others);
    BOARD_LOG(module->display->board, module->display->config.name, "outputs are 0x%02X",
              module->state.outputs);
    return true;
}

static bool define(struct orbital *module, const uint8_t *arguments)
{
    if (arguments[0] >= ORBITAL_GLYPHS)
        return false;
    orbital_define(module, arguments[0], arguments + 1);
    return true;
}

static bool load_bank(struct orbital *module, const uint8_t *arguments)
{
    uint8_t bank = current(module)->arguments > 0 ? arguments[0] : current(module)->target;
    if (bank >= BANK_COUNT)
        return false;
    orbital_load_bank(module, (enum orbital_bank)bank);
    return true;
}

static bool store_glyph(struct orbital *module, uint8_t bank, const uint8_t *code_and_rows)
{
    if (bank >= BANK_COUNT || code_and_rows[0] >= ORBITAL_GLYPHS)
        return false;
    memcpy(module->memory.banks[bank][code_and_rows[0]], code_and_rows + 1, ORBITAL_GLYPH_ROWS);
    return true;
}

static bool save_glyph(struct orbital *module, const uint8_t *arguments)
{
    return store_glyph(module, arguments[0], arguments + 1);
}

static bool save_start_glyph(struct orbital *module, const uint8_t *arguments)
{
    return store_glyph(module, BANK_START, arguments);
}

static bool save_start_screen(struct orbital *module, const uint8_t *arguments)
{
    memcpy(module->memory.start_screen, arguments, ORBITAL_CELLS);
    return true;
}

static bool save_data(struct orbital *module, const uint8_t *arguments)
{
    memcpy(module->memory.customer_data, arguments, sizeof module->memory.customer_data);
    return true;
}

static bool set_address(struct orbital *module, const uint8_t *arguments)
{
    if (arguments[0] % 2 != 0 || arguments[0] == 0)
        return false;
    module->slave.address = arguments[0] / 2;
    return true;
}

static bool tell_data(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    orbital_reply(module, module->memory.customer_data, sizeof module->memory.customer_data);
    return true;
}

static bool tell(struct orbital *module, uint8_t byte)
{
    orbital_reply(module, &byte, 1);
    return true;
}

static bool tell_version(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    return tell(module, VERSION);
}

static bool tell_type(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    return tell(module, module->is_lk ? TYPE_LK204_25 : TYPE_LCD2041);
}

static bool tell_key(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    return tell(module, orbital_next_key(module));
}

static bool forget_keys(struct orbital *module, const uint8_t *arguments)
{
    (void)arguments;
    module->state.key_count = 0;
    return true;
}

#define DOES(function) .perform = (function)
#define SETS(setting, to) .perform = set, .target = (setting), .value = (to)
#define TAKES(setting) .perform = set, .target = (setting)
#define LOADS(bank) .perform = load_bank, .target = (bank)
#define NO_EFFECT .perform = NULL

static const struct command commands[UINT8_MAX + 1] = {
    [35] = {"large digit", 2, DOES(orbital_large_digit)},
    [38] = {"poll key", 0, DOES(tell_key), .traits = NEEDS_KEYPAD},
    [51] = {"set address", 1, DOES(set_address)},
    [52] = {"write customer data", ORBITAL_REPLIES, DOES(save_data)},
    [53] = {"read customer data", 0, DOES(tell_data)},
    [54] = {"read version", 0, DOES(tell_version)},
    [55] = {"read module type", 0, DOES(tell_type)},
    [57] = {"baud rate", 1, NO_EFFECT},
    [58] = {"flow control on", 2, NO_EFFECT},
    [59] = {"flow control off", 0, NO_EFFECT},
    [61] = {"vertical bar", 2, DOES(orbital_bar_upright)},
    [64] = {"start-up screen", ORBITAL_CELLS, DOES(save_start_screen)},
    [65] = {"send keys unasked", 0, SETS(SETTING_SEND_KEYS, true)},
    [66] = {"backlight on", 1, DOES(switch_light), .value = true},
    [67] = {"wrap on", 0, SETS(SETTING_WRAP, true)},
    [68] = {"wrap off", 0, SETS(SETTING_WRAP, false)},
    [69] = {"empty key buffer", 0, DOES(forget_keys), .traits = NEEDS_KEYPAD},
    [70] = {"backlight off", 0, DOES(switch_light)},
    [71] = {"set cursor", 2, DOES(go_to)},
    [72] = {"home", 0, DOES(go_home)},
    [74] = {"underline on", 0, SETS(SETTING_UNDERLINE, true)},
    [75] = {"underline off", 0, SETS(SETTING_UNDERLINE, false)},
    [76] = {"cursor left", 0, DOES(step)},
    [77] = {"cursor right", 0, DOES(step), .value = true},
    [78] = {"custom character", 9, DOES(define)},
    [79] = {"keep keys", 0, SETS(SETTING_SEND_KEYS, false)},
    [80] = {"contrast", 1, TAKES(SETTING_CONTRAST)},
    [81] = {"scroll on", 0, SETS(SETTING_SCROLL, true)},
    [82] = {"scroll off", 0, SETS(SETTING_SCROLL, false)},
    [83] = {"block cursor on", 0, SETS(SETTING_BLOCK, true)},
    [84] = {"block cursor off", 0, SETS(SETTING_BLOCK, false)},
    [85] = {"debounce time", 1, NO_EFFECT},
    [86] = {"output off", 0, DOES(switch_output), .traits = NUMBERED_ON_LK},
    [87] = {"output on", 0, DOES(switch_output), .traits = NUMBERED_ON_LK, .value = true},
    [88] = {"clear", 0, DOES(clear)},
    [89] = {"VFD brightness", 1, NO_EFFECT},
    [96] = {"key repeat off", 0, NO_EFFECT},
    [104] = {"load horizontal bars", 0, LOADS(BANK_ACROSS)},
    [109] = {"load medium digits", 0, LOADS(BANK_MEDIUM)},
    [110] = {"load large digits", 0, LOADS(BANK_LARGE)},
    [111] = {"medium digit", 3, DOES(orbital_medium_digit)},
    [115] = {"load narrow vertical bars", 0, DOES(orbital_load_narrow_bars)},
    [118] = {"load wide vertical bars", 0, LOADS(BANK_UPRIGHT)},
    [124] = {"horizontal bar", 4, DOES(orbital_bar_across)},
    [126] = {"key repeat mode", 1, NO_EFFECT},
    [145] = {"save contrast", 1, TAKES(SETTING_CONTRAST), .traits = SAVES},
    [147] = {"remember", 1, DOES(remember)},
    [152] = {"save brightness", 1, TAKES(SETTING_BRIGHTNESS), .traits = SAVES},
    [153] = {"brightness", 1, TAKES(SETTING_BRIGHTNESS)},
    [160] = {"reply port", 1, TAKES(SETTING_SERIAL)},
    [164] = {"baud divisor", 2, NO_EFFECT},
    [192] = {"load bank", 1, DOES(load_bank)},
    [193] = {"save character", 10, DOES(save_glyph)},
    [194] = {"save start-up character", 9, DOES(save_start_glyph)},
    [195] = {"start-up output", 2, NO_EFFECT},
    [ONE_WIRE] = {"1-Wire", 1, NO_EFFECT},
    [202] = {"lock", 3, NO_EFFECT},
    [203] = {"save lock", 3, NO_EFFECT},
    [213] = {"key codes", 50, NO_EFFECT},
    [253] = {"reset", 4, NO_EFFECT},
};

static const struct command *current(const struct orbital *module)
{
    return &commands[module->state.command[0]];
}

/* As far as those that have come can tell. */
static int32_t arguments_wanted(const struct orbital *module)
{
    enum { TRANSACTION = 1, HEADER = 4, BITS_TO_SEND = 3 };
    const uint8_t *bytes = module->state.command;
    uint8_t length = module->state.command_length;
    if (bytes[0] == ONE_WIRE && length > 1 && bytes[1] == TRANSACTION)
        return HEADER + (length > BITS_TO_SEND ? (bytes[BITS_TO_SEND] + 7) / 8 : 0);
    return current(module)->arguments + (current(module)->traits & NUMBERED_ON_LK && module->is_lk);
}

static void report(struct orbital *module, const char *problem, const char *cure)
{
    const struct orbital_state *state = &module->state;
    const struct command *command = current(module);
    struct finding *finding = findings_add(&module->display->board->findings, RULE_NOT_MODELLED,
                                           command, state->sent.time, &state->sent.place);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the command 254 %u (%s) %s", state->command[0],
                command->name ? command->name : "unknown", problem);
    FINDING_SAY(finding->detail, "it was skipped, with %d argument bytes",
                state->command_length - 1);
    FINDING_SAY(finding->cure, "%s", cure);
}

static void execute(struct orbital *module)
{
    const struct command *command = current(module);
    BOARD_LOG(module->display->board, module->display->config.name, "254 %u: %s",
              module->state.command[0], command->name ? command->name : "unknown");
    if (!command->name)
        report(module, "is in no manual", "check the code, and the arguments of the one before");
    else if (command->traits & NEEDS_KEYPAD && !module->is_lk)
        report(module, "needs a keypad", "choose the lk204-25, which has one");
    else if (!command->perform)
        report(module, "has no effect here", "try what depends on it on a real module");
    else if (!command->perform(module, module->state.command + 1))
        report(module, "has an argument out of range",
               "no manual says what a module does then; note that columns and rows count from 1");
}

void orbital_interpret(struct orbital *module, uint8_t byte)
{
    struct orbital_state *state = &module->state;
    if (state->in_command) {
        state->command[state->command_length++] = byte;
        if (state->command_length <= arguments_wanted(module))
            return;
        state->in_command = false;
        execute(module);
    } else if (byte == ORBITAL_PREFIX) {
        state->in_command = true;
        state->command_length = 0;
        return;
    } else {
        BOARD_LOG(module->display->board, module->display->config.name, "text 0x%02X", byte);
        orbital_type(module, byte);
    }
    orbital_show(module);
}
