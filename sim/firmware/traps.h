/* The host processor's traps, while firmware runs: a crash stops its fiber, and a division by zero
 * carries on as on an MCU. Traps elsewhere go to the handlers that were there before. */
#pragma once

/* Call it on each thread that runs firmware. */
void traps_install(void);
