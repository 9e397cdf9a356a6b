/* How the built-in master waits, and makes one pulse of E: on the pins, or through a backpack. */
#pragma once

#include "chips/master.h"

struct strobe {
    bool rs, read;
    bool all_controllers;
    uint8_t byte; /* DB7-0; a read fills it in */
};

void master_pause(struct master *master, sim_time time);
void master_wait_until_ready(struct master *master);
void master_wait_gap(struct master *master); /* after a byte */
bool master_check_answer(const struct master *master, enum i2c_result result, struct error *error);

bool strobe_pins(struct master *master, struct strobe *strobe, struct error *error);
bool strobe_backpack(struct master *master, struct strobe *strobe, struct error *error);
