/* A line on the terminal that tells how far a long capture has come. */
#pragma once

/* A run's `progress`. It writes to standard error. */
void progress_show(const char *activity, double fraction);
