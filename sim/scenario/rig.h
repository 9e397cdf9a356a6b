/* A scenario's hardware: the board, its displays, and whatever works their pins. */
#pragma once

#include "bus/i2c_monitor.h"
#include "chips/master.h"
#include "scenario/scenario.h"

struct rig_bus {
    struct i2c_master master;
    struct i2c_monitor monitor; /* attached only if the board has a log */
    struct rig *rig;
};

/* Fill in `board.log` and `wait` between `rig_init` and `rig_build`. It must not be moved. */
struct rig {
    const struct scenario *scenario;
    struct board board;
    net_mask nets[BOARD_NETS]; /* by wire */
    struct display *displays[SCENARIO_DISPLAYS];
    struct host *host; /* NULL where the steps work the pins */

    struct part resistors;
    struct part pins;                         /* what `pins` steps and the built-in masters drive */
    struct master masters[SCENARIO_DISPLAYS]; /* attached only without a host */
    struct rig_bus buses[SCENARIO_DISPLAYS];
    size_t bus_count;

    bool replaying; /* a capture's last levels stay until something else works the pins */
    struct drive drive_before_replay;

    /* How the built-in masters let time pass. */
    void (*wait)(void *context, sim_time until);
    void *context;
    struct strings *inputs; /* optional, for `firmware_open` */
    bool output_to_error;   /* for `program_open` */
};

void rig_init(struct rig *rig, const struct scenario *scenario);
bool rig_build(struct rig *rig, struct error *error);
void rig_free(struct rig *rig);

void rig_end_replay(struct rig *rig); /* gives the pins back to the built-in masters */
void rig_reset_mcu(struct rig *rig);
void rig_reset_power(struct rig *rig);
void rig_drive_pins(struct rig *rig, const struct pin_level *pins, size_t count);
struct i2c_master *rig_i2c_master(struct rig *rig, size_t display); /* NULL: it is not on I2C */
void rig_flush_log(struct rig *rig);
