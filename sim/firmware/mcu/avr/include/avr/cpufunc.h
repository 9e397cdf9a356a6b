#pragma once

#define _NOP() __lcdsim_nop()
#define _MemoryBarrier() ((void)0)
