#include "xc.h"
