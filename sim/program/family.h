/* A process's descendants, as /proc shows them. */
#pragma once

#include "support/base.h"

#include <sys/types.h>

struct census {
    size_t threads, runnable;
};

/* Counts the threads of all that descend from `root`. `root` counts only towards `runnable`. */
struct census family_count(pid_t root);
void family_signal(pid_t root, int signal); /* all but `root` */
