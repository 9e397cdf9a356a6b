/* Runs an AVR's own machine code, from an ELF or Intel HEX file, through an optional module. */
#pragma once

#include "firmware/firmware.h"

/* The first of the sources that is a binary, or NULL. */
const char *binary_among(const struct firmware_spec *spec);
/* Checks that the binary stands alone and can be read. Sets `spec->mcu` if the file names one. */
bool binary_inspect(struct firmware_spec *spec, struct error *error);

/* As `firmware_open`. The host is wired with `firmware_connect` and `binary_pin`. */
struct host *binary_open(struct board *board, const struct firmware_spec *spec,
                         struct error *error);
/* The chip's pin behind one of `mcu`, which may be a board with numbers of its own. */
int32_t binary_pin(const struct mcu_model *mcu, int32_t pin);
