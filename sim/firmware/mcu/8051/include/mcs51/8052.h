#include <8052.h>
