#include <at89x52.h>
