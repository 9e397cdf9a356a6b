/* Where the firmware has no putchar of its own, what it prints goes to the log. This one is linked
 * ahead of the C library's. */
#include "../../libc/target/libc.h"
#include "../lcdsim_core.h"

REPLACEABLE target_int putchar(target_int c)
{
    __lcdsim_enter(__lcdsim_core.pc, 1);
    __lcdsim_core.services->print(__lcdsim_core.machine, (unsigned char)c);
    return c;
}
