/* Records a run's displays, one below the other, as a GIF in simulated time. */
#pragma once

#include "scenario/run.h"

struct gif;

/* Fails at once if the file cannot be made. */
struct gif *gif_open(const char *path, enum look look, struct error *error);
struct run_observer *gif_observer(struct gif *gif);
/* After the run that was observed. Only now does the file appear. */
bool gif_finish(struct gif *gif, const struct run *run, struct error *error);
void gif_close(struct gif *gif); /* NULL is fine */
