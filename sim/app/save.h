/* `run --save`: a run's scenario and flags, with its final screen, as a new scenario. */
#pragma once

#include "app/request.h"
#include "scenario/run.h"

/* Whether the request's file may be written; asked before the run. */
bool save_check(const struct request *request, const struct scenario *scenario,
                struct error *error);
bool save_run(const struct request *request, const struct run *run, struct error *error);
