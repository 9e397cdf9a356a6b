#include "../../common/lcdsim_core.h"
#include "../calls.h"

#define CALLS ((const struct generic_calls *)__lcdsim_core.platform)
#define MACHINE (__lcdsim_enter(CORE_CALLER, GENERIC_CALL_CYCLES), __lcdsim_core.machine)
#define EXPORTED
#include "../gpio_functions.h"
