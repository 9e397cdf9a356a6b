#pragma once

#define HSE_VALUE 8000000U
#define TICK_INT_PRIORITY 15U
