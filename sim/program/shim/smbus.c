#include "smbus.h"

#include "device.h"

#include <errno.h>
#include <string.h>

enum { PEC_POLYNOMIAL = 0x07, LONGEST = I2C_SMBUS_BLOCK_MAX + 3 /* command, count, PEC */ };

enum payload { NOTHING, BYTE, WORD, COUNTED_BLOCK, PLAIN_BLOCK };

static const struct shape {
    enum payload payload;
    bool both_ways;
} shapes[] = {
    [I2C_SMBUS_QUICK] = {NOTHING, false},
    [I2C_SMBUS_BYTE] = {BYTE, false},
    [I2C_SMBUS_BYTE_DATA] = {BYTE, false},
    [I2C_SMBUS_WORD_DATA] = {WORD, false},
    [I2C_SMBUS_PROC_CALL] = {WORD, true},
    [I2C_SMBUS_BLOCK_DATA] = {COUNTED_BLOCK, false},
    [I2C_SMBUS_I2C_BLOCK_BROKEN] = {PLAIN_BLOCK, false},
    [I2C_SMBUS_BLOCK_PROC_CALL] = {COUNTED_BLOCK, true},
    [I2C_SMBUS_I2C_BLOCK_DATA] = {PLAIN_BLOCK, false},
};

static uint8_t crc_add(uint8_t crc, uint8_t byte)
{
    crc ^= byte;
    for (int bit = 0; bit < 8; bit++)
        crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? PEC_POLYNOMIAL : 0));
    return crc;
}

/* Covers the address bytes too. Over messages that end in their own PEC, it is 0. */
static uint8_t pec(const struct i2c_msg *messages, size_t count)
{
    uint8_t crc = 0;
    for (const struct i2c_msg *message = messages; message < messages + count; message++) {
        crc = crc_add(crc, (uint8_t)(message->addr << 1 | (message->flags & I2C_M_RD)));
        for (size_t i = 0; i < message->len; i++)
            crc = crc_add(crc, message->buf[i]);
    }
    return crc;
}

static void append(struct i2c_msg *message, uint8_t byte)
{
    message->buf[message->len++] = byte;
}

static int pack(struct i2c_msg *message, enum payload payload, const union i2c_smbus_data *data)
{
    if (payload == BYTE) {
        append(message, data->byte);
    } else if (payload == WORD) {
        append(message, (uint8_t)data->word);
        append(message, (uint8_t)(data->word >> 8));
    } else if (payload != NOTHING) {
        if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
            return -EINVAL;
        for (size_t i = payload == COUNTED_BLOCK ? 0 : 1; i <= data->block[0]; i++)
            append(message, data->block[i]);
    }
    return 0;
}

static int expect(struct i2c_msg *message, enum payload payload,
                  const struct i2c_smbus_ioctl_data *call)
{
    if (payload == PLAIN_BLOCK)
        message->len =
            call->size == I2C_SMBUS_I2C_BLOCK_BROKEN ? I2C_SMBUS_BLOCK_MAX : call->data->block[0];
    else if (payload != NOTHING)
        message->len = payload == WORD ? 2 : 1;
    if (payload == COUNTED_BLOCK)
        message->flags |= I2C_M_RECV_LEN;
    return message->len > I2C_SMBUS_BLOCK_MAX ? -EINVAL : 0;
}

static int unpack(const struct i2c_msg *message, enum payload payload, union i2c_smbus_data *data)
{
    const uint8_t *bytes = message->buf;
    if (payload == BYTE) {
        data->byte = bytes[0];
    } else if (payload == WORD) {
        data->word = (uint16_t)(bytes[0] | bytes[1] << 8);
    } else if (payload == COUNTED_BLOCK) {
        if (bytes[0] > I2C_SMBUS_BLOCK_MAX)
            return -EPROTO;
        memcpy(data->block, bytes, bytes[0] + 1U);
    } else if (payload == PLAIN_BLOCK) {
        data->block[0] = (uint8_t)message->len;
        memcpy(data->block + 1, bytes, message->len);
    }
    return 0;
}

static int transfer_checked(struct i2c_msg *messages, size_t count)
{
    struct i2c_msg *last = &messages[count - 1];
    bool reads = last->flags & I2C_M_RD;
    append(last, reads ? 0 : pec(messages, count));
    int result = device_transfer(messages, count);
    return result == 0 && pec(messages, count) != 0 ? -EBADMSG : result;
}

int smbus_transfer(const struct descriptor *descriptor, const struct i2c_smbus_ioctl_data *call)
{
    if (!call)
        return -EFAULT;
    if (call->size >= sizeof shapes / sizeof *shapes || call->read_write > I2C_SMBUS_READ)
        return -EINVAL;
    struct shape shape = shapes[call->size];
    bool reads = shape.both_ways || call->read_write == I2C_SMBUS_READ;
    bool quick = call->size == I2C_SMBUS_QUICK, lone_byte = call->size == I2C_SMBUS_BYTE;
    enum payload payload = lone_byte && !reads ? NOTHING : shape.payload; /* the command is all */
    if (payload != NOTHING && !call->data)
        return -EINVAL;

    uint8_t sent[LONGEST] = {call->command}, received[LONGEST] = {0};
    struct i2c_msg both[] = {device_message(descriptor, false, sent, quick ? 0 : 1),
                             device_message(descriptor, true, received, 0)};
    if ((!reads || shape.both_ways) && pack(&both[0], payload, call->data) < 0)
        return -EINVAL;
    if (reads && expect(&both[1], payload, call) < 0)
        return -EINVAL;

    size_t first = reads && (quick || lone_byte) ? 1 : 0, count = (reads ? 2 : 1) - first;
    bool checked = descriptor->pec && !quick && payload != PLAIN_BLOCK;
    int result = (checked ? transfer_checked : device_transfer)(both + first, count);
    return result == 0 && reads ? unpack(&both[1], payload, call->data) : result;
}
