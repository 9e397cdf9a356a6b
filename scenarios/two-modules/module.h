/* A PCF2116 module with ROM C on I2C. Its SA0 pin lets two share a bus. */
#pragma once

#include <stdint.h>

struct module {
    uint8_t sa0;
    uint8_t rows;    /* 1 or 2, of 24 columns */
    uint8_t control; /* the last Display control, which the chip cannot report */
};

void module_init(struct module *module); /* leaves it clear and off */
void module_on(struct module *module);
void module_off(struct module *module);
void module_blink_on(struct module *module);
void module_blink_off(struct module *module);
void module_clear(const struct module *module);
void module_home(const struct module *module);
void module_move(const struct module *module, uint8_t row, uint8_t column);
void module_put(const struct module *module, char character);
void module_print(const struct module *module, const char *text);
/* Reads from the cursor on, straight after module_move. `text` holds `count` + 1 characters. */
void module_read(const struct module *module, char *text, uint8_t count);
