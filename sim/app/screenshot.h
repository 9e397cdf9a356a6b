#pragma once

#include "panel/render.h"
#include "scenario/run.h"

/* Writes a PNG of the run's displays as they are now, each below the one before. */
bool screenshot_write(const struct run *run, enum look look, const char *path, struct error *error);
