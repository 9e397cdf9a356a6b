#include <8051.h>
