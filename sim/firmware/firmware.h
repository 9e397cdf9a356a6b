/* Builds a user's unmodified sources for a platform and runs them in simulated time. */
#pragma once

#include "board/host.h"

struct mcu_model; /* one value of `mcu` */

size_t mcu_count(void);
const struct mcu_model *mcu_at(size_t index);
const struct mcu_model *mcu_find(const char *name); /* any letter case; NULL if unknown */
const char *mcu_name(const struct mcu_model *mcu);
const char *mcu_pin_summary(const struct mcu_model *mcu); /* "P0.0 to P3.7" */
const char *mcu_coverage(const struct mcu_model *mcu);    /* one line: what is modelled */

/* Pins are numbered so that those of a port follow each other. These take the vendor's spellings
 * in any letter case and return -1 for anything else. */
int32_t mcu_find_pin(const struct mcu_model *mcu, const char *name);
int32_t mcu_find_port(const struct mcu_model *mcu, const char *name); /* its pin 0 */
/* The names of the usual I2C pins, or NULL where the platform has no such custom. */
const char *mcu_usual_scl(const struct mcu_model *mcu);
const char *mcu_usual_sda(const struct mcu_model *mcu);

struct firmware_spec {
    const struct mcu_model *mcu;
    uint32_t clock_hz;      /* 0: the platform's usual clock */
    struct strings sources; /* files, and folders that stand for the sources in them */
    struct strings include;
    bool i2c_not_wired;    /* the display is on the usual I2C pins only for want of a wiring */
    struct strings define; /* NAME or NAME=VALUE */
    bool worst_corner;     /* an empty loop that the target's compiler may delete takes no time */
};

/* Whether the sources are of kinds that can be built, with one at least to compile. */
bool firmware_check_sources(const struct firmware_spec *spec, struct error *error);
/* Tells the platform from what the sources include; NULL if they do not tell. */
const struct mcu_model *firmware_infer_mcu(const struct firmware_spec *spec);
/* Replaces each CubeMX project among the sources by its own files and settings. */
void firmware_open_projects(struct firmware_spec *spec);

/* Compiles what the cache lacks, loads it and attaches it to the board, whose `locate` it takes.
 * On failure the error holds the compiler's messages. Adds every file of the user's that the build
 * read to `inputs`, if that is not NULL. */
struct host *firmware_open(struct board *board, const struct firmware_spec *spec,
                           struct strings *inputs, struct error *error);

/* The `generic` platform for a program that links liblcdsim and keeps its own main: from now on,
 * until it is destroyed or another is selected, this thread's <lcdsim/gpio.h> calls work this
 * board. */
struct host *firmware_open_native(struct board *board);
void firmware_select_native(struct host *host);

/* Wires a pin of either kind of host to a net, before the first reset. */
void firmware_connect(struct host *host, int32_t pin, net_mask net);
