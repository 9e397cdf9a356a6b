#include <STC89C5xRC.h>
