"""Writes "Pi" through a PCF8574 backpack with smbus2, and prints what the DDRAM gives back."""

import time

from smbus2 import SMBus

ADDRESS, RS, RW, E, BACKLIGHT = 0x27, 1, 2, 4, 8
bus = SMBus(1)


def strobe(pins):
    bus.write_byte(ADDRESS, pins | BACKLIGHT)
    bus.write_byte(ADDRESS, pins | BACKLIGHT | E)
    seen = bus.read_byte(ADDRESS)
    bus.write_byte(ADDRESS, pins | BACKLIGHT)
    time.sleep(0.005)
    return seen >> 4


def send(byte, register=0):
    strobe(byte & 0xF0 | register)
    strobe(byte << 4 & 0xF0 | register)


for nibble in (0x30, 0x30, 0x30, 0x20):
    strobe(nibble)
for instruction in (0x28, 0x0C, 0x01, 0x06):
    send(instruction)
for code in b"Pi":
    send(code, RS)
send(0x80)
print("read", bytes(strobe(0xF0 | RS | RW) << 4 | strobe(0xF0 | RS | RW) for _ in range(2)))
