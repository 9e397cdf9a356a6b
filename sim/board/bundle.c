#include "board/bundle.h"

void bundle_connect(struct bundle *bundle, uint32_t bit, net_mask nets)
{
    for (; nets; nets &= nets - 1) {
        uint32_t rotation = ((uint32_t)__builtin_ctzll(nets) - bit) % BOARD_NETS;
        struct ribbon *ribbon = bundle->ribbons;
        while (ribbon->bits && ribbon->rotation != rotation)
            ribbon++;
        ribbon->rotation = rotation;
        ribbon->bits |= (uint64_t)1 << bit;
        bundle->wired |= (uint64_t)1 << bit;
    }
}
