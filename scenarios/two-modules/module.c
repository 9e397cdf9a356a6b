/* At 100 kHz a byte outlasts every instruction but Clear, so only that one is waited for. */
#include "module.h"

#include "twi.h"

enum { BASE_ADDRESS = 0x3A, ROW_STRIDE = 0x40, BUSY = 0x80 };
/* Control bytes */
enum { INSTRUCTIONS = 0x00, DATA = 0x40, READ = 0x20 };
/* Instructions, then their bits */
enum { CLEAR = 0x01, HOME = 0x02, ENTRY = 0x04, CONTROL = 0x08, FUNCTION = 0x20, MOVE = 0x80 };
enum { RIGHTWARDS = 0x02, ON = 0x04, BLINK = 0x01, TWO_ROWS = 0x08, OWN_VOLTAGE = 0x02 };
/* ROM C has letters, digits and most punctuation at their ASCII codes plus 0x80. */
enum { ROM_TEXT = 0x80 };

static void begin(const struct module *module, uint8_t control_byte)
{
    twi_open(BASE_ADDRESS | module->sa0, false);
    twi_write(control_byte);
}

static bool begin_reading(const struct module *module, uint8_t control_byte)
{
    begin(module, control_byte | READ);
    return twi_open(BASE_ADDRESS | module->sa0, true);
}

static void instruct(const struct module *module, uint8_t instruction)
{
    begin(module, INSTRUCTIONS);
    twi_write(instruction);
    twi_close();
}

static bool is_busy(const struct module *module)
{
    bool busy = begin_reading(module, INSTRUCTIONS) && twi_read(true) & BUSY;
    twi_close();
    return busy;
}

static void set_control(struct module *module, uint8_t control)
{
    module->control = control;
    instruct(module, CONTROL | control);
}

void module_init(struct module *module)
{
    while (is_busy(module)) {
    }
    instruct(module, FUNCTION | OWN_VOLTAGE | (module->rows == 2 ? TWO_ROWS : 0));
    set_control(module, 0);
    instruct(module, ENTRY | RIGHTWARDS);
    module_clear(module);
}

void module_on(struct module *module)
{
    set_control(module, module->control | ON);
}

void module_off(struct module *module)
{
    set_control(module, module->control & ~ON);
}

void module_blink_on(struct module *module)
{
    set_control(module, module->control | BLINK);
}

void module_blink_off(struct module *module)
{
    set_control(module, module->control & ~BLINK);
}

void module_clear(const struct module *module)
{
    instruct(module, CLEAR);
    while (is_busy(module)) {
    }
}

void module_home(const struct module *module)
{
    instruct(module, HOME);
}

void module_move(const struct module *module, uint8_t row, uint8_t column)
{
    instruct(module, MOVE | (row * ROW_STRIDE + column));
}

void module_put(const struct module *module, char character)
{
    module_print(module, (const char[]){character, '\0'});
}

void module_print(const struct module *module, const char *text)
{
    begin(module, DATA);
    while (*text)
        twi_write((uint8_t)*text++ | ROM_TEXT);
    twi_close();
}

void module_read(const struct module *module, char *text, uint8_t count)
{
    if (begin_reading(module, DATA))
        while (count-- > 0)
            *text++ = (char)(twi_read(count == 0) & ~ROM_TEXT);
    *text = '\0';
    twi_close();
}
