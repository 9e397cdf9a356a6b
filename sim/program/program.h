/* Runs a Linux program whose /dev/i2c-N is a simulated bus. */
#pragma once

#include "board/host.h"
#include "bus/i2c_master.h"

struct program_spec {
    struct strings arguments;
    char *folder;         /* to run it in; NULL for the working one */
    bool output_to_error; /* its standard output goes to ours for errors, as --json needs */
};

/* Fails if the program cannot be found, run or intercepted. `reset` starts it, stopping the one
 * before. It sets `ended` when it exits with 0 and `fault` when it fails; `finish` and `destroy`
 * stop it and its children. `master` is attached and connected. */
struct host *program_open(struct board *board, struct i2c_master *master,
                          const struct program_spec *spec, struct error *error);
