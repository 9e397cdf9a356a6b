/* Between the arrays through which firmware reaches registers, and the platform's model of them.
 * An offset counts from the start of `struct core`. */
#pragma once

#include "firmware/machine.h"
#include "firmware/mcu/common/lcdsim_core.h"

/* Before a load: fills in what the firmware is about to read. */
void registers_fill(struct machine *machine, struct core *core, size_t offset, size_t size);
/* Before a store: fills in what a store to a bit-field must leave as it is. */
void registers_prepare(struct machine *machine, struct core *core, size_t offset, size_t size);
/* After a store: acts on it. */
void registers_commit(struct machine *machine, struct core *core, size_t offset, size_t size);
