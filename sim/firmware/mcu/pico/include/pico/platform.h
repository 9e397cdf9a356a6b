#include <pico.h>
