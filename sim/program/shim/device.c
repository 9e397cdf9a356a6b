#include "device.h"

#include "connection.h"
#include "program/protocol.h"
#include "smbus.h"
#include "support/base.h"
#include "timeline.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#define FUNCTIONS (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL_ALL)

struct i2c_msg device_message(const struct descriptor *descriptor, bool read, void *bytes,
                              size_t count)
{
    return (struct i2c_msg){
        .addr = descriptor->address,
        .flags = (uint16_t)((read ? I2C_M_RD : 0) | (descriptor->ten_bit ? I2C_M_TEN : 0)),
        .len = (uint16_t)MIN(count, (size_t)PROGRAM_MESSAGE_BYTES),
        .buf = bytes};
}

int device_transfer(struct i2c_msg *messages, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (messages[i].flags & I2C_M_TEN)
            return -EAFNOSUPPORT;
    timeline_note_activity();
    return connection_transfer(messages, count);
}

static int transfer_one(struct i2c_msg message)
{
    if (message.len && !message.buf)
        return -EFAULT;
    int result = device_transfer(&message, 1);
    return result < 0 ? result : message.len;
}

int device_read(const struct descriptor *descriptor, void *bytes, size_t count)
{
    if (!descriptor->readable)
        return -EBADF;
    return transfer_one(device_message(descriptor, true, bytes, count));
}

int device_write(const struct descriptor *descriptor, const void *bytes, size_t count)
{
    if (!descriptor->writable)
        return -EBADF;
    return transfer_one(device_message(descriptor, false, (void *)bytes, count));
}

static int admit(struct i2c_msg *message)
{
    if (message->len > PROGRAM_MESSAGE_BYTES)
        return -EINVAL;
    if (message->len && !message->buf)
        return -EFAULT;
    if (message->flags & I2C_M_RECV_LEN) { /* the first byte says how many come beside the block */
        if (!(message->flags & I2C_M_RD) || message->len == 0 || message->buf[0] == 0 ||
            message->len < message->buf[0] + I2C_SMBUS_BLOCK_MAX)
            return -EINVAL;
        message->len = message->buf[0];
    }
    return 0;
}

static int transfer_combined(const struct i2c_rdwr_ioctl_data *call)
{
    if (!call)
        return -EFAULT;
    if (!call->msgs || call->nmsgs == 0 || call->nmsgs > PROGRAM_MESSAGES)
        return -EINVAL;
    struct i2c_msg messages[PROGRAM_MESSAGES];
    for (size_t i = 0; i < call->nmsgs; i++) {
        messages[i] = call->msgs[i];
        int refusal = admit(&messages[i]);
        if (refusal < 0)
            return refusal;
    }
    int result = device_transfer(messages, call->nmsgs);
    return result < 0 ? result : (int)call->nmsgs;
}

int device_control(int fd, struct descriptor *descriptor, unsigned request, void *argument)
{
    uintptr_t value = (uintptr_t)argument;
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (value > (descriptor->ten_bit ? 0x3FFU : 0x7FU))
            return -EINVAL;
        descriptor->address = (uint16_t)value;
        return descriptor_store(fd, descriptor);
    case I2C_TENBIT:
        descriptor->ten_bit = value != 0;
        return descriptor_store(fd, descriptor);
    case I2C_PEC:
        descriptor->pec = value != 0;
        return descriptor_store(fd, descriptor);
    case I2C_FUNCS:
        if (!argument)
            return -EFAULT;
        memcpy(argument, &(unsigned long){FUNCTIONS}, sizeof(unsigned long));
        return 0;
    case I2C_RDWR:
        return transfer_combined(argument);
    case I2C_SMBUS:
        return smbus_transfer(descriptor, argument);
    case I2C_RETRIES: /* with one master, arbitration is never lost */
    case I2C_TIMEOUT:
        return value > INT_MAX ? -EINVAL : 0;
    default:
        return -ENOTTY;
    }
}
