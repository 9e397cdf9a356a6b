/* A process between lcdsim and the program. It adopts the program's orphans, and outlives lcdsim
 * however that ends, to stop them all and remove the folder that holds the socket and the clock. */
#pragma once

#include "program/program.h"
#include "program/protocol.h"

#include <sys/types.h>

struct launch {
    struct program_spec spec;
    char *path, *shim;
};

struct keeper {
    pid_t process; /* 0 while there is none */
    int line;      /* carries its news */
    int listener;
    struct program_clock *clock;
};

struct keeper_news {
    enum { KEEPER_GONE, KEEPER_CANNOT_RUN, KEEPER_PROGRAM_ENDED, KEEPER_STOPPING } kind;
    int value; /* an errno, or a status from `wait` */
};

bool keeper_start(struct keeper *keeper, const struct launch *launch, sim_time now,
                  struct error *error);
struct keeper_news keeper_hear(struct keeper *keeper); /* waits for it */
/* Returns once all have been sent SIGTERM. The next news is that they and the keeper are gone. */
void keeper_ask_to_stop(struct keeper *keeper);
void keeper_close(struct keeper *keeper);
