#include <at89x51.h>
