/* An open bus is a file in memory that holds its settings, so that they are shared across dup, fork
 * and exec as the kernel's are. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct descriptor {
    char mark[16];
    int32_t bus;
    uint16_t address;
    bool readable, writable, ten_bit, pec;
};

/* As open: a descriptor, or -1 with errno set. */
int descriptor_open(int bus, int flags);
/* False if `fd` is anything but a bus. Keeps errno. */
bool descriptor_load(int fd, struct descriptor *descriptor);
/* 0 or a negative errno. */
int descriptor_store(int fd, const struct descriptor *descriptor);
