#include "../../../avr/include/lcdsim_avr/linkage.h"
