#include "app/progress.h"

#include <stdio.h>

#define ERASE_LINE "\r\033[K"

void progress_show(const char *activity, double fraction)
{
    if (activity)
        fprintf(stderr, ERASE_LINE "%s the capture: %d%%", activity, (int)(100 * fraction));
    else
        fputs(ERASE_LINE, stderr);
}
