/* The core's functions that only C++ can call. */
#include <lcdsim_arduino.h>

#define REPLACEABLE __attribute__((weak))

REPLACEABLE long random()
{
    return __lcdsim_random(0);
}
REPLACEABLE long random(long limit)
{
    return limit ? random() % limit : 0;
}
REPLACEABLE long random(long low, long limit)
{
    return low < limit ? low + random(limit - low) : low;
}

REPLACEABLE void randomSeed(unsigned long seed)
{
    if ((uint32_t)seed != 0)
        __lcdsim_random((uint32_t)seed);
}

REPLACEABLE long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    return to_low + (value - from_low) * (to_high - to_low) / (from_high - from_low);
}

/* Waits for any pulse in progress to end, then for the next to begin, then for its end. */
unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout)
{
    unsigned long start = micros(), began = start;
    for (int phase = 0; phase < 3; phase++) {
        began = micros();
        while ((digitalRead(pin) == (level != LOW)) == (phase != 1))
            if ((uint32_t)(micros() - start) > timeout)
                return 0;
    }
    return (uint32_t)(micros() - began);
}
