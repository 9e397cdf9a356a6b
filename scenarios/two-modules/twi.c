#include "twi.h"

#include <avr/io.h>
#include <util/twi.h>

#define SCL_HZ 100000UL

static void perform(uint8_t control)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
}

void twi_init(void)
{
    TWSR = 0;
    TWBR = (F_CPU / SCL_HZ - 16) / 2;
}

bool twi_open(uint8_t address, bool read)
{
    perform(_BV(TWSTA));
    twi_write((uint8_t)(address << 1 | read));
    return TW_STATUS == (read ? TW_MR_SLA_ACK : TW_MT_SLA_ACK);
}

void twi_write(uint8_t byte)
{
    TWDR = byte;
    perform(0);
}

uint8_t twi_read(bool last)
{
    perform(last ? 0 : _BV(TWEA));
    return TWDR;
}

void twi_close(void)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}
