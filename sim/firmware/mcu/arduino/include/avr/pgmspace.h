#pragma once

#include "../../../avr/include/avr/pgmspace.h"

#include <stdio.h>
#include <string.h>

#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf
