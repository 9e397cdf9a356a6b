/* Firmware on a board with nothing but a probe, which records one pin and can drive any. */
#pragma once

#include "workbench.h"

enum { SOCKET_EDGES = 512 };

struct socket {
    struct board board;
    struct host *host;
    const struct mcu_model *mcu;
    struct part probe;
    net_mask recorded;
    sim_time edges[SOCKET_EDGES]; /* the first ones, after the pins took their reset levels */
    size_t edge_count;
    struct place first_place;
    struct text log;
};

/* Builds `source` as main.c, at the platform's usual clock. */
void socket_open(struct socket *socket, const char *mcu, const char *source);
/* Builds the files and folders in `sources`, separated by spaces. */
void socket_open_sources(struct socket *socket, const char *mcu, const char *sources);
void socket_close(struct socket *socket);
net_mask socket_wire(struct socket *socket, const char *pin);
net_mask socket_wire_port(struct socket *socket, const char *port); /* the net of its pin 0 */
uint8_t socket_port(const struct socket *socket, net_mask first);
void socket_record(struct socket *socket, const char *pin);
/* Resets the MCU, with no boot time, and runs it. */
void socket_start(struct socket *socket, sim_time duration);
void socket_run(struct socket *socket, sim_time duration);
void socket_expect_place(struct socket *socket, const struct place *place, const char *lines);
