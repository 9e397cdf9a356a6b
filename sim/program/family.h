/* A process's descendants, as /proc shows them. */
#pragma once

#include "support/base.h"

#include <sys/types.h>

struct census {
    size_t threads, runnable;
    int64_t cpu_ticks; /* of _SC_CLK_TCK, with those of children that have been waited for */
};

/* Counts the threads of all that descend from `root`. `root` counts only towards `runnable`. */
struct census family_count(pid_t root);
void family_signal(pid_t root, int signal); /* all but `root` */
