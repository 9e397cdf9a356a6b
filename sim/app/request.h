/* What a command line asks for. */
#pragma once

#include "panel/render.h"
#include "scenario/scenario.h"

/* A command takes the flags of some of these. */
enum flag_group {
    FLAGS_DISPLAY = 1 << 0,
    FLAGS_APPEARANCE = 1 << 1,
    FLAGS_FIRMWARE = 1 << 2,
    FLAGS_CHECKS = 1 << 3,
    FLAGS_OUTPUT = 1 << 4,
    FLAGS_TRAFFIC = 1 << 5,
    FLAGS_ANALYSIS = 1 << 6,
    FLAGS_GOLDENS = 1 << 7,
    FLAGS_SAVE = 1 << 8,
    FLAGS_SUITE = 1 << 9,
    FLAGS_CAPTURE = 1 << 10,
};

enum { TIME_NOT_GIVEN = -1 };

struct request {
    struct strings operands;
    struct setting *settings;
    size_t setting_count;
    struct strings setting_words; /* what the settings point to */

    bool help, headless, inspector, json, log, strict, margins, update;
    bool terminal, watch;
    bool terminal_will_do;  /* if there is no screen for a window */
    uint32_t sweep_strobes; /* 0: no reset sweep */
    const char *screenshot, *gif, *vcd, *out, *save;
    enum look look;
    sim_time run_on; /* or TIME_NOT_GIVEN */

    const char *junit, *filter;
    uint32_t jobs;    /* 0: one for each processor */
    sim_time timeout; /* of each scenario, by the wall clock */
};

/* Reads arguments up to a NULL; they must outlive the request. Free it even if this fails. */
bool request_parse(struct request *request, char *const *arguments, uint32_t groups,
                   struct error *error);
void request_set(struct request *request, const char *key, const char *value, const char *flag);
/* How long a run with no window goes on after its last step. */
sim_time request_run_on(const struct request *request, const struct scenario *scenario);
const char *request_out(const struct request *request); /* --out, or its default */
void request_free(struct request *request);

void flags_add_help(uint32_t groups, struct text *text);
