/* One I2C message, performed an operation at a time so that a run can pause anywhere in it. */
#pragma once

#include "bus/i2c_master.h"
#include "program/protocol.h"

struct message {
    struct program_request request;
    uint8_t bytes[PROGRAM_MESSAGE_BYTES + 32]; /* with room for an SMBus block */
    uint32_t done;                             /* bytes */
    int32_t error;                             /* as Linux's I2C fault codes have it */
    bool addressed;
};

void message_begin(struct message *message, struct i2c_master *master);
/* Call it whenever the master is no longer busy. Returns false once the message is over. */
bool message_continue(struct message *message, struct i2c_master *master);
