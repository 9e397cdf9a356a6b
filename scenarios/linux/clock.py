"""A clock on a 16x2 display with a PCF8574 backpack, as on a Raspberry Pi."""

import fcntl
import os
import time

I2C_SLAVE = 0x0703
RS, E, BACKLIGHT = 0x01, 0x04, 0x08
FOUR_BITS_TWO_LINES, DISPLAY_ON, CLEAR, INCREMENT, SET_ADDRESS = 0x28, 0x0C, 0x01, 0x06, 0x80


class Display:
    def __init__(self, device: str, address: int) -> None:
        self.bus = os.open(device, os.O_RDWR)
        fcntl.ioctl(self.bus, I2C_SLAVE, address)
        for nibble in (3, 3, 3, 2):
            self.strobe(nibble, 0)
            time.sleep(0.005)
        for instruction in (FOUR_BITS_TWO_LINES, DISPLAY_ON, INCREMENT, CLEAR):
            self.send(instruction, 0)
        time.sleep(0.003)

    def strobe(self, nibble: int, register: int) -> None:
        pins = nibble << 4 | BACKLIGHT | register
        os.write(self.bus, bytes([pins, pins | E, pins]))

    def send(self, byte: int, register: int) -> None:
        self.strobe(byte >> 4, register)
        self.strobe(byte & 0x0F, register)

    def show(self, row: int, text: str) -> None:
        self.send(SET_ADDRESS | row * 0x40, 0)
        for code in text.center(16).encode("ascii"):
            self.send(code, RS)


def main() -> None:
    display = Display("/dev/i2c-1", 0x27)
    while True:
        now = time.gmtime()
        display.show(0, time.strftime("%H:%M:%S UTC", now))
        display.show(1, time.strftime("%Y-%m-%d", now))
        time.sleep(1 - time.time_ns() % 10**9 / 10**9)


if __name__ == "__main__":
    main()
