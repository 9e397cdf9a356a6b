/* Between the library preloaded into a program and lcdsim. Each thread that has something to ask
 * has its own connection to a SOCK_SEQPACKET Unix socket, sends one request and waits for the
 * reply. Simulated time passes only while a request is served. */
#pragma once

#include <stdint.h>

#define PROGRAM_SOCKET_VARIABLE "LCDSIM_SOCKET" /* the socket's path */
/* The path of a file that holds a `struct program_clock`, for mapping. */
#define PROGRAM_CLOCK_VARIABLE "LCDSIM_CLOCK"

/* Linux's limits on I2C_RDWR. */
enum { PROGRAM_MESSAGES = 42, PROGRAM_MESSAGE_BYTES = 8192 };

struct program_clock {
    _Atomic int64_t now_ns;
};

enum program_action {
    /* Performs one message. Its bytes follow the request, or for a read the reply. The next message
     * of the same transfer, if `stop` is clear, is the next request that is served. */
    PROGRAM_TRANSFER,
    PROGRAM_SLEEP, /* the reply comes when the time is `until_ns` */
};

struct program_request {
    uint32_t action;
    uint8_t address, read, stop;
    uint8_t counted; /* an SMBus block read: the first byte says how many follow it */
    uint32_t length; /* of a counted read: how many to read beyond those, the first included */
    int64_t until_ns;
};

struct program_reply {
    int32_t error;   /* 0 or an errno; after an error the bus has had its STOP */
    uint32_t length; /* of the bytes read */
};
