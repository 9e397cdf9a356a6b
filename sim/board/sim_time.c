#include "board/sim_time.h"

#include <math.h>
#include <stdio.h>

struct words time_words(sim_time time)
{
    struct words words;
    double ns = (double)time;
    if (fabs(ns) < 1e3)
        snprintf(words.text, sizeof words.text, "%.0f ns", ns);
    else if (fabs(ns) < 1e6)
        snprintf(words.text, sizeof words.text, "%.*f µs", fabs(ns) < 1e4 ? 2 : 1, ns / 1e3);
    else if (fabs(ns) < 1e9)
        snprintf(words.text, sizeof words.text, "%.2f ms", ns / 1e6);
    else
        snprintf(words.text, sizeof words.text, "%.3f s", ns / 1e9);
    return words;
}

struct words rate_words(double hertz)
{
    struct words words;
    if (hertz < 1e3)
        snprintf(words.text, sizeof words.text, "%.4g Hz", hertz);
    else if (hertz < 1e6)
        snprintf(words.text, sizeof words.text, "%.4g kHz", hertz / 1e3);
    else
        snprintf(words.text, sizeof words.text, "%.6g MHz", hertz / 1e6);
    return words;
}
