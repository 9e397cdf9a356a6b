#include "program/message.h"

#include <errno.h>

enum { SMBUS_BLOCK_BYTES = 32 };

void message_begin(struct message *message, struct i2c_master *master)
{
    message->done = 0;
    message->error = 0;
    message->addressed = false;
    i2c_master_begin(master, I2C_START, 0);
}

static void answer_byte(struct message *message, struct i2c_master *master)
{
    message->bytes[message->done++] = master->byte;
    if (message->request.counted && message->done == 1) {
        if (master->byte == 0 || master->byte > SMBUS_BLOCK_BYTES)
            message->error = EPROTO;
        else
            message->request.length += master->byte;
    }
    bool last = message->error || message->done == message->request.length;
    i2c_master_begin(master, I2C_ANSWER, last);
}

static bool begin_byte_or_stop(struct message *message, struct i2c_master *master)
{
    if (message->error || message->done == message->request.length) {
        if (!message->error && !message->request.stop)
            return false;
        i2c_master_begin(master, I2C_STOP, 0);
    } else if (message->request.read) {
        i2c_master_begin(master, I2C_READ, 0);
    } else {
        i2c_master_begin(master, I2C_WRITE, message->bytes[message->done++]);
    }
    return true;
}

bool message_continue(struct message *message, struct i2c_master *master)
{
    if (master->stuck) {
        bool clock_is_free = (master->part.board->level & master->scl) == master->scl;
        message->error = clock_is_free ? EIO : ETIMEDOUT;
        return false;
    }
    switch (master->operation) {
    case I2C_START:
        i2c_master_begin(master, I2C_WRITE,
                         (uint8_t)(message->request.address << 1 | (message->request.read != 0)));
        return true;
    case I2C_READ:
        answer_byte(message, master);
        return true;
    case I2C_WRITE:
        if (!master->acknowledged)
            message->error = message->addressed ? EREMOTEIO : ENXIO;
        message->addressed = true;
        return begin_byte_or_stop(message, master);
    case I2C_ANSWER:
        return begin_byte_or_stop(message, master);
    case I2C_STOP:
        break;
    }
    return false;
}
