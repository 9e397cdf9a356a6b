/* What liblcdsim-simavr.so exports. It comes from the same build as the program that loads it. */
#pragma once

#include "firmware/firmware.h"

struct binary_spec {
    const char *path;
    const struct mcu_model *mcu;
    uint32_t clock_hz;
    int32_t scl, sda; /* the TWI's pins */
};

enum { DEVICE_NAME_BYTES = 32 };

struct binary_module {
    /* `device` becomes the part that the file was built for, or empty if it does not say. */
    bool (*inspect)(const char *path, char device[DEVICE_NAME_BYTES], struct error *error);
    struct host *(*open)(struct board *board, const struct binary_spec *spec, struct error *error);
};

__attribute__((visibility("default"))) extern const struct binary_module lcdsim_binary_module;
