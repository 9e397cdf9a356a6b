/* The MSSP as I2C master. It queues nothing: what is asked for while it is busy is lost. */
#include "firmware/mcu/pic/pic.h"

enum { BUF, ADD, STAT, CON1, CON2 };
enum { BF = 0x01, R_NW = 0x04, STARTED = 0x08, STOPPED = 0x10, STAT_WRITABLE = 0xC0 };
enum { MODE = 0x0F, LAST_SPI_MODE = 5, MASTER = 8, SSPEN = 0x20, SSPOV = 0x40, WCOL = 0x80 };
enum { SEN = 0x01, RSEN = 0x02, PEN = 0x04, RCEN = 0x08, ACKEN = 0x10, COMMANDS = 0x1F };
enum { ACKDT = 0x20, ACKSTAT = 0x40 };

static bool is_master(const struct pic_mssp *mssp)
{
    return (mssp->sfr[CON1] & (SSPEN | MODE)) == (SSPEN | MASTER);
}

static void change(uint8_t *sfr, unsigned mask, unsigned bits)
{
    *sfr = (uint8_t)((*sfr & ~mask) | (bits & mask));
}

static void receive(uint8_t *sfr, uint8_t byte)
{
    if (sfr[STAT] & BF)
        sfr[CON1] |= SSPOV;
    else
        sfr[BUF] = byte;
    sfr[STAT] |= BF;
}

static void on_done(struct i2c_master *master)
{
    struct pic_mssp *mssp = CONTAINER_OF(master, struct pic_mssp, master);
    uint8_t *sfr = mssp->sfr;
    change(&sfr[CON2], COMMANDS, 0);
    if (master->operation == I2C_WRITE) {
        change(&sfr[STAT], BF | R_NW, 0);
        change(&sfr[CON2], ACKSTAT, master->acknowledged ? 0 : ACKSTAT);
    } else if (master->operation == I2C_READ) {
        receive(sfr, master->byte);
    } else if (master->operation != I2C_ANSWER) {
        change(&sfr[STAT], STARTED | STOPPED, master->holds_bus ? STARTED : STOPPED);
    }
    pic_raise(mssp->chip, master->stuck ? mssp->wiring->collision : mssp->wiring->done);
}

void pic_attach_mssp(struct pic *chip, size_t index)
{
    struct pic_mssp *mssp = &chip->mssp[index];
    i2c_master_attach(&mssp->master, chip->machine->board);
    mssp->master.on_done = on_done;
    mssp->chip = chip;
    mssp->wiring = &chip->family->mssp[index];
    mssp->sfr = &chip->sfr[index ? MSSP2 : MSSP1];
}

static void begin(struct pic_mssp *mssp, enum i2c_operation operation, uint8_t value)
{
    struct machine *machine = mssp->chip->machine;
    i2c_master_set_clock(&mssp->master,
                         machine->clock_hz / (CLOCKS_PER_CYCLE * (mssp->sfr[ADD] + 1U)));
    i2c_master_begin(&mssp->master, operation, value);
    machine_event(machine);
}

static void store_buffer(struct pic_mssp *mssp, uint8_t value)
{
    uint8_t *sfr = mssp->sfr;
    if (mssp->master.busy) {
        sfr[CON1] |= WCOL;
        return;
    }
    sfr[BUF] = value;
    if (is_master(mssp)) {
        sfr[STAT] |= BF | R_NW;
        begin(mssp, I2C_WRITE, value);
    } else if ((sfr[CON1] & SSPEN) && (sfr[CON1] & MODE) <= LAST_SPI_MODE) {
        machine_lacks(mssp->chip->machine, "SPI", "the transfer ends at once, and no pin moves");
        sfr[BUF] = 0xFF;
        sfr[STAT] |= BF;
        pic_raise(mssp->chip, mssp->wiring->done);
    }
}

static void store_mode(struct pic_mssp *mssp, uint8_t value)
{
    struct machine *machine = mssp->chip->machine;
    const struct pic_mssp_wiring *wiring = mssp->wiring;
    bool was_master = is_master(mssp);
    mssp->sfr[CON1] = value;
    if ((value & SSPEN) && (value & MODE) > LAST_SPI_MODE && !is_master(mssp))
        machine_lacks(machine, "this mode of the MSSP", "it works only as I2C master (SSPM 1000)");
    if (is_master(mssp) == was_master)
        return;
    i2c_master_reset(&mssp->master);
    machine_route_i2c(machine, &mssp->master,
                      pins_nets(&machine->pins, wiring->port, 1U << wiring->scl),
                      pins_nets(&machine->pins, wiring->port, 1U << wiring->sda));
    change(&mssp->sfr[CON2], COMMANDS, 0);
    mssp->sfr[STAT] &= STAT_WRITABLE;
}

static void store_command(struct pic_mssp *mssp, uint8_t value)
{
    static const enum i2c_operation operations[] = {I2C_START, I2C_START, I2C_STOP, I2C_READ,
                                                    I2C_ANSWER};
    change(&mssp->sfr[CON2], ~(unsigned)(ACKSTAT | (mssp->master.busy ? COMMANDS : 0)), value);
    if (!mssp->master.busy && is_master(mssp) && (value & COMMANDS))
        begin(mssp, operations[__builtin_ctz(value)], (value & ACKDT) != 0);
}

void pic_store_mssp(struct pic_mssp *mssp, uint32_t offset, uint8_t value)
{
    if (offset == BUF)
        store_buffer(mssp, value);
    else if (offset == CON1)
        store_mode(mssp, value);
    else if (offset == CON2)
        store_command(mssp, value);
    else
        change(&mssp->sfr[offset], offset == STAT ? STAT_WRITABLE : 0xFF, value);
}

uint8_t pic_load_mssp(struct pic_mssp *mssp, uint32_t offset, bool latch)
{
    const struct i2c_master *master = &mssp->master;
    bool sends = master->busy && master->operation == I2C_WRITE;
    /* The buffer is empty after eight bits, one clock before the MSSP is idle. */
    if (sends ? master->bits_left == 1 : offset == BUF && !latch)
        change(&mssp->sfr[STAT], BF, 0);
    return mssp->sfr[offset];
}
