/* What lcdsim prints. */
#pragma once

#include "scenario/sweep.h"

#include <stdio.h>

void report_add_screens(const struct run *run, struct text *text);
void report_add_verdict(const struct result *result, struct text *text); /* and what led to it */
void report_add_tallies(const struct result *result, struct text *text); /* ", 1 error, ..." */
void report_add_sweep(const struct sweep *sweep, struct text *text);
void report_add_traffic(sim_time time, const char *source, const char *line, struct text *text);
/* `sweep` is NULL unless one was asked for. */
void report_add_json(const struct run *run, const struct result *result, const struct sweep *sweep,
                     struct text *text);

/* Prints the text so that nothing in it can command a terminal, and frees it. */
void report_print(struct text *text, FILE *stream);
void report_error(const struct error *error);
/* A run's `log`, whose context is a stream. */
void report_traffic(void *stream, sim_time time, const char *source, const char *line);
