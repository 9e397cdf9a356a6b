/* An I2C master that works SCL and SDA open-drain, with legal timing for its clock, and waits for
 * a slave that stretches it. Operations run on the board's timer, so a hardware peripheral can
 * start one and let its firmware go on. Not modelled: arbitration, 10-bit addresses. */
#pragma once

#include "board/board.h"

enum i2c_operation {
    I2C_START, /* repeated, if the bus is held */
    I2C_STOP,
    I2C_WRITE,  /* eight bits out, then the slave's answer into `acknowledged` */
    I2C_READ,   /* eight bits into `byte`; an I2C_ANSWER must follow */
    I2C_ANSWER, /* the ninth bit of a read: value 0 is ACK, 1 NACK */
};

enum i2c_result { I2C_OK, I2C_ADDRESS_NACK, I2C_DATA_NACK, I2C_BUS_STUCK };

struct i2c_master {
    struct part part;
    net_mask scl, sda; /* 0 for a pin that is wired to nothing */
    /* Optional. `on_done` follows each operation. `wait` lets time pass until at most `until`
     * for the calls that block; without it they advance the board themselves. */
    void (*on_done)(struct i2c_master *master);
    void (*wait)(struct i2c_master *master, sim_time until);

    bool busy;
    bool holds_bus;
    bool stuck; /* the last operation gave up on a line held low, and reported i2c-stuck */
    bool acknowledged;
    uint8_t byte;

    sim_time t_low, t_high;
    enum i2c_operation operation;
    uint8_t phase, bits_left;
    uint16_t bits_out, bits_in;
};

void i2c_master_attach(struct i2c_master *master, struct board *board); /* at 100 kHz */
void i2c_master_connect(struct i2c_master *master, net_mask scl, net_mask sda);
void i2c_master_set_clock(struct i2c_master *master, uint32_t hertz);
void i2c_master_reset(struct i2c_master *master); /* lets go of both lines at once */

/* Starts an operation and returns; `busy` stays set until it is done. */
void i2c_master_begin(struct i2c_master *master, enum i2c_operation operation, uint8_t value);

/* The calls below block until they are done. */
void i2c_master_perform(struct i2c_master *master, enum i2c_operation operation, uint8_t value);
/* A whole message: START, the 7-bit address, the bytes, and STOP if asked for or after a NACK. */
enum i2c_result i2c_master_write(struct i2c_master *master, uint8_t address, const uint8_t *bytes,
                                 size_t count, bool stop);
enum i2c_result i2c_master_read(struct i2c_master *master, uint8_t address, uint8_t *bytes,
                                size_t count, bool stop);
