/* The wires between the bits of a port and the nets. Wires that run side by side, as most do, are
 * moved as one. */
#pragma once

#include "board/board.h"

/* Bits whose nets lie the same number of places to the left. */
struct ribbon {
    uint64_t bits;
    uint32_t rotation;
};

/* A zeroed struct has no wires. */
struct bundle {
    uint64_t wired;                        /* the bits that have a net */
    struct ribbon ribbons[BOARD_NETS + 1]; /* up to one without bits */
};

void bundle_connect(struct bundle *bundle, uint32_t bit, net_mask nets);

static inline uint64_t rotated_left(uint64_t bits, uint32_t places)
{
    return bits << (places & 63) | bits >> (-places & 63);
}

static inline net_mask bundle_nets(const struct bundle *bundle, uint64_t bits)
{
    net_mask nets = 0;
    const struct ribbon *ribbon = bundle->ribbons;
    do
        nets |= rotated_left(bits & ribbon->bits, ribbon->rotation);
    while ((++ribbon)->bits);
    return nets;
}

static inline uint64_t bundle_bits(const struct bundle *bundle, net_mask nets)
{
    uint64_t bits = 0;
    const struct ribbon *ribbon = bundle->ribbons;
    do
        bits |= rotated_left(nets, -ribbon->rotation) & ribbon->bits;
    while ((++ribbon)->bits);
    return bits;
}
