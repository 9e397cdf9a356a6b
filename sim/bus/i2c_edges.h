/* What a change of SCL and SDA in one instant means. SCL falls first and rises last, so SDA
 * changing together with it is data, never START or STOP. */
#pragma once

#include "board/board.h"

enum i2c_edge { EDGE_NONE, EDGE_CLOCK_ROSE, EDGE_CLOCK_FELL, EDGE_START, EDGE_STOP };

static inline enum i2c_edge i2c_edge(net_mask level, net_mask changed, net_mask scl, net_mask sda)
{
    if (changed & scl)
        return level & scl ? EDGE_CLOCK_ROSE : EDGE_CLOCK_FELL;
    if (!(level & scl))
        return EDGE_NONE;
    return level & sda ? EDGE_STOP : EDGE_START;
}
