/* What a programmer would put into the chip, read from an ELF or Intel HEX file. */
#pragma once

#include "binary/module.h"

struct rom {
    uint8_t flash[0x40000], eeprom[0x1000]; /* those of the largest part */
    uint32_t flash_size, eeprom_size;
    char device[DEVICE_NAME_BYTES]; /* empty if the file does not say */
};

struct rom *rom_read(const char *path, struct error *error); /* the caller frees it */
