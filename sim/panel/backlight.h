/* The backlight as the eye takes it: pulses too fast to see blend into a steady, dimmer light. */
#pragma once

#include "board/sim_time.h"
#include "support/base.h"

struct backlight {
    bool on;
    sim_time edge, edge_before; /* the latest two */
    double seen;                /* at `edge` */
    double duty;                /* of the latest period */
    sim_time pulsing_until;     /* with no edge by then, the pulses have stopped */
};

struct backlight backlight_start(bool on, sim_time time);
void backlight_switch(struct backlight *light, bool on, sim_time time);

/* From 0 to 1. `time` is never before the latest switch. */
double backlight_seen(const struct backlight *light, sim_time time);
double backlight_aim(const struct backlight *light, sim_time time); /* where that is heading */
