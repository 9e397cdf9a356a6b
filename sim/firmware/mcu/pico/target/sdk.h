/* What the SDK's functions have in common. */
#pragma once

#include "../../common/lcdsim_core.h"
#include "../calls.h"

#define CALLS ((const struct rp2040_calls *)__lcdsim_core.platform)
#define MACHINE __lcdsim_core.machine

/* Firmware may use the names of libraries that it does not link. */
#define SDK __attribute__((weak))
#define HANDLER __attribute__((visibility("default")))

/* These open a function: one that the SDK has inline, or a real one. */
#define INLINED() __lcdsim_enter(CORE_CALLER, 2)
#define CALLED() __lcdsim_enter(CORE_CALLER, 16)

#define FOREVER UINT64_MAX

static inline uint64_t now_us(void)
{
    return CALLS->time(MACHINE, 1000);
}

/* The firmware has these from its own C library, which this code does not see. */
#define __LCDSIM_BEGIN_C
#define __LCDSIM_END_C
