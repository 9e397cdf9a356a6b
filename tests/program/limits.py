"""The limits and error numbers of Linux's i2c-dev."""

import errno
import fcntl
import os

from smbus2 import SMBus, i2c_msg

I2C_SLAVE, UNKNOWN_REQUEST = 0x0703, 0x07FF


def refused(number, call, *arguments):
    try:
        call(*arguments)
    except OSError as error:
        assert error.errno == number, error
    else:
        raise AssertionError("it was accepted")


bus = SMBus(7)
refused(errno.ENXIO, bus.read_byte, 0x50)
refused(errno.EINVAL, fcntl.ioctl, bus.fd, I2C_SLAVE, 0x80)
refused(errno.ENOTTY, fcntl.ioctl, bus.fd, UNKNOWN_REQUEST, 0)
bus.i2c_rdwr(*[i2c_msg.read(0x27, 1) for _ in range(42)])
refused(errno.EINVAL, bus.i2c_rdwr, *[i2c_msg.read(0x27, 1) for _ in range(43)])
refused(errno.EINVAL, bus.i2c_rdwr, i2c_msg.read(0x27, 8193))
fcntl.ioctl(bus.fd, I2C_SLAVE, 0x27)
assert len(os.read(bus.fd, 9000)) == 8192
print("all as in Linux")
