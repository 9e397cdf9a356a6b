"""Writes "Pi" in ROM C's codes with smbus2, and prints what the DDRAM gives back."""

from smbus2 import SMBus, i2c_msg

ADDRESS, INSTRUCTIONS, ONE_INSTRUCTION, WRITE_DATA, READ_DATA = 0x3A, 0x00, 0x80, 0x40, 0x60

with SMBus(1) as bus:
    bus.write_byte_data(ADDRESS, INSTRUCTIONS, 0x2E)
    bus.write_word_data(ADDRESS, INSTRUCTIONS, 0x060C)
    bus.write_i2c_block_data(ADDRESS, WRITE_DATA, [0xD0, 0xE9])
    answer = i2c_msg.read(ADDRESS, 2)
    bus.i2c_rdwr(i2c_msg.write(ADDRESS, [ONE_INSTRUCTION, 0x80, READ_DATA]), answer)
    print("read", bytes(answer).hex())
    bus.write_byte_data(ADDRESS, INSTRUCTIONS, 0x81)
    print("byte", hex(bus.read_byte_data(ADDRESS, READ_DATA)))
