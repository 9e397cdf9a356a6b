/* The ATmega's TWI as a polled master. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

void twi_init(void);
/* START, or a repeated one, and the 7-bit address. False if nobody answers. */
bool twi_open(uint8_t address, bool read);
void twi_write(uint8_t byte);
uint8_t twi_read(bool last);
void twi_close(void);
