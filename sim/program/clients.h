/* The connections of a program's threads, and what each waits for. */
#pragma once

#include "program/keeper.h"
#include "program/message.h"

struct client {
    struct client *next;
    int socket;     /* -1 once it has hung up */
    sim_time due;   /* when to serve its request; NEVER while it has none */
    uint64_t order; /* of arrival, which settles a tie */
    struct message message;
};

struct clients {
    struct client *first;
    struct client *on_bus; /* in mid-transfer: it is kept even if it hangs up */
    uint64_t requests;
};

enum arrival { ARRIVED_NOTHING, ARRIVED_REQUEST, ARRIVED_NEWS /* from the keeper, unread */ };

/* Takes in connections and requests, waiting for at most `patience` of the wall clock. */
enum arrival clients_listen(struct clients *clients, const struct keeper *keeper,
                            sim_time patience);
/* Whom to serve next, or NULL. */
struct client *clients_earliest(const struct clients *clients);
void client_reply(struct client *client);
void clients_close(struct clients *clients);
