/* One transfer of the HAL's, run in the background. Every I2C instance leads to the one bus. */
#include "firmware/mcu/stm32/stm32.h"

/* For each port, the pins that are SCL or SDA on some part. */
static const uint16_t scl_pins[PORT_COUNT] = {0x8B00, 0x2540, 0x0001, 0, 0, 0x0042, 0, 0x0090};
static const uint16_t sda_pins[PORT_COUNT] = {0x5400, 0x4A98, 0x0202, 0, 0, 0x0081, 0, 0x0120};

static net_mask find_line(const struct machine *machine, const uint16_t *candidates)
{
    for (uint32_t port = 0; port < PORT_COUNT; port++)
        for (uint8_t bit = 0; candidates[port] >> bit; bit++) {
            net_mask net = pins_nets(&machine->pins, port, candidates[port] & 1U << bit);
            if (net & machine->display_nets && !stm32_gpio_is_output(machine, port, bit))
                return net;
        }
    return 0;
}

static void finish(struct stm32_i2c *i2c)
{
    i2c->busy = false;
    i2c->requests = i2c->transfer.interrupts;
    machine_event(i2c->bus.machine);
    stm32_review_interrupts(i2c->bus.machine);
}

static void begin_next(struct stm32_i2c *i2c)
{
    struct stm32_transfer *transfer = &i2c->transfer;
    struct i2c_master *master = &i2c->bus.master;
    if (transfer->place_size > 0)
        i2c_master_begin(master, I2C_WRITE,
                         (uint8_t)(transfer->place >> 8 * --transfer->place_size));
    else if (i2c->done == transfer->count)
        i2c_master_begin(master, I2C_STOP, 0);
    else if (transfer->reads)
        i2c_master_begin(master, i2c->reading ? I2C_READ : I2C_START, 0);
    else
        i2c_master_begin(master, I2C_WRITE, transfer->bytes[i2c->done++]);
}

void stm32_i2c_on_done(struct i2c_master *master)
{
    struct stm32_i2c *i2c = CONTAINER_OF(master, struct stm32_i2c, bus.master);
    struct stm32_transfer *transfer = &i2c->transfer;
    if (master->stuck)
        i2c->outcome = STM32_STUCK;
    if (master->stuck || master->operation == I2C_STOP) {
        finish(i2c);
    } else if (master->operation == I2C_START) {
        i2c->reading = transfer->reads && transfer->place_size == 0;
        i2c_master_begin(master, I2C_WRITE, (uint8_t)(transfer->address << 1 | i2c->reading));
    } else if (master->operation == I2C_READ) {
        transfer->bytes[i2c->done++] = master->byte;
        i2c_master_begin(master, I2C_ANSWER, i2c->done == transfer->count);
    } else if (master->operation == I2C_WRITE && !master->acknowledged) {
        i2c->outcome = STM32_REFUSED;
        i2c_master_begin(master, I2C_STOP, 0);
    } else {
        begin_next(i2c);
    }
}

void stm32_i2c_transfer(struct machine *machine, struct stm32_transfer transfer)
{
    struct stm32_i2c *i2c = &((struct stm32 *)machine->chip)->i2c;
    struct i2c_master *master = &i2c->bus.master;
    machine->engine->enter(machine);
    while (i2c->busy)
        master->wait(master, machine->board->next_timer);
    i2c->transfer = transfer;
    i2c->done = 0;
    i2c->busy = true;
    i2c->outcome = STM32_DONE;
    i2c_master_connect(master, find_line(machine, scl_pins), find_line(machine, sda_pins));
    i2c_master_set_clock(master, transfer.hertz);
    i2c_master_begin(master, I2C_START, 0);
    while (i2c->busy && !transfer.interrupts)
        master->wait(master, machine->board->next_timer);
    machine->engine->leave(machine);
}
