/* A slave's side of I2C, decoded from SCL and SDA.
 *
 * Not modelled: spike filters, 10-bit addresses, the general call. */
#pragma once

#include "bus/timing.h"

struct i2c_slave {
    struct part part;

    /* Set these before attaching. */
    net_mask scl, sda;
    uint8_t address;
    struct margins *margins;
    void (*on_select)(struct i2c_slave *slave, bool read); /* optional */
    /* Both are called as SCL rises for an acknowledge: of that byte, and of the one before. */
    void (*receive)(struct i2c_slave *slave, uint8_t byte);
    uint8_t (*transmit)(struct i2c_slave *slave);
    /* Optional: what the real slave of a capture sent in place of that byte. */
    void (*on_captured)(struct i2c_slave *slave, uint8_t byte);
    /* Optional, asked once before each written byte is answered: false gives NACK, and the byte is
     * not received. In a capture the real slave's answer counts instead. */
    bool (*accepts)(struct i2c_slave *slave, uint8_t byte);
    void (*on_stop)(struct i2c_slave *slave); /* optional; only if it was selected before */
    /* How long it holds SCL low after each acknowledge; 0 for not at all. The callbacks may change
     * it for the acknowledge at hand. The timer of `part` is taken for this. */
    sim_time stretch;

    enum { SLAVE_IDLE, SLAVE_ADDRESS, SLAVE_RECEIVING, SLAVE_TRANSMITTING } state;
    uint8_t bit_count, byte;
    bool bus_busy, host_was_low, selected, refusing;
    bool stretch_due;
    net_mask host_low; /* during a stretch: the lines that the host pulls low */
    sim_time rose_at, fell_at, data_changed_at, started_at, stopped_at;

    /* For wrong-address. */
    uint64_t selections, refusals[128];
    bool exchanged_data;
    uint8_t most_refused;
    struct moment refused;
    uint64_t answers[128], answer_total; /* of a capture's other slaves */
    struct moment first_answer;
};

void i2c_slave_attach(struct i2c_slave *slave, struct board *board);
void i2c_slave_power_up(struct i2c_slave *slave);
/* Adds wrong-address and i2c-stuck as they stand now. True if the address was wrong. */
bool i2c_slave_review(const struct i2c_slave *slave, struct findings *findings);
