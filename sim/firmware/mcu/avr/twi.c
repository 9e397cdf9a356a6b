/* The TWI as a master. While TWINT is set, it holds SCL low and TWSR tells what happened. */
#include "firmware/mcu/avr/avr.h"

enum { TWBR, TWSR, TWAR, TWDR };
enum { TWIE = 0x01, TWEN = 0x04, TWWC = 0x08, TWSTO = 0x10, TWSTA = 0x20, TWEA = 0x40 };
enum { TWINT = 0x80, TWPS = 0x03 };

/* After a byte, the code for NACK is 8 more than that for ACK. */
enum status {
    STARTED = 0x08,
    RESTARTED = 0x10,
    WRITE_ADDRESSED = 0x18,
    BYTE_SENT = 0x28,
    ARBITRATION_LOST = 0x38,
    READ_ADDRESSED = 0x40,
    BYTE_RECEIVED = 0x50,
    NO_NEWS = 0xF8,
    NACK = 0x08,
};

static uint8_t *control_of(const struct avr *chip)
{
    return &chip->io[chip->layout->twi.control];
}

static uint8_t *registers_of(const struct avr *chip)
{
    return &chip->io[chip->layout->twi.rate];
}

static void show_status(struct avr *chip, uint8_t status)
{
    uint8_t *io = registers_of(chip);
    io[TWSR] = (uint8_t)((io[TWSR] & TWPS) | status);
}

static void begin(struct avr *chip, enum i2c_operation operation, int outcome)
{
    const uint8_t *io = registers_of(chip);
    uint32_t clocks = 16 + (2U * io[TWBR] << 2 * (io[TWSR] & TWPS));
    chip->twi_outcome = (uint8_t)outcome;
    show_status(chip, NO_NEWS);
    i2c_master_set_clock(&chip->twi, chip->machine->clock_hz / clocks);
    i2c_master_begin(&chip->twi, operation, io[TWDR]);
}

/* Does what TWCR asks for, once TWINT is clear and the last operation is over. */
static void proceed(struct avr *chip)
{
    uint8_t *control = control_of(chip), last = chip->twi_outcome;
    if (!chip->twi.holds_bus)
        *control &= (uint8_t)~TWSTO;
    if (*control & TWSTO)
        begin(chip, I2C_STOP, NO_NEWS);
    else if (*control & TWSTA)
        begin(chip, I2C_START, chip->twi.holds_bus ? RESTARTED : STARTED);
    else if (!chip->twi.holds_bus)
        show_status(chip, NO_NEWS);
    else if (last <= RESTARTED)
        begin(chip, I2C_WRITE, registers_of(chip)[TWDR] & 1 ? READ_ADDRESSED : WRITE_ADDRESSED);
    else if (last >= READ_ADDRESSED)
        begin(chip, I2C_READ, BYTE_RECEIVED);
    else
        begin(chip, I2C_WRITE, BYTE_SENT);
}

static void on_done(struct i2c_master *master)
{
    struct avr *chip = CONTAINER_OF(master, struct avr, twi);
    machine_event(chip->machine);
    if (master->operation == I2C_STOP) {
        proceed(chip);
        return;
    }
    if (master->operation == I2C_READ && !master->stuck) {
        bool refuses = !(*control_of(chip) & TWEA);
        registers_of(chip)[TWDR] = master->byte;
        chip->twi_outcome |= refuses ? NACK : 0;
        i2c_master_begin(master, I2C_ANSWER, refuses);
        return;
    }
    if (master->operation == I2C_WRITE && !master->acknowledged)
        chip->twi_outcome += NACK;
    show_status(chip, master->stuck ? ARBITRATION_LOST : chip->twi_outcome);
    *control_of(chip) |= TWINT;
    avr_update_interrupts(chip);
}

static void store_control(struct avr *chip, uint8_t value)
{
    uint8_t *control = control_of(chip);
    bool stopping = chip->twi.busy && chip->twi.operation == I2C_STOP;
    uint8_t kept =
        *control & (uint8_t)(TWWC | (value & TWINT ? 0 : TWINT) | (stopping ? TWSTO : 0));
    *control = (uint8_t)((value & ~(TWINT | TWWC)) | kept);
    avr_drive_port(chip, chip->layout->twi.scl.port);
    if (!(value & TWEN)) {
        i2c_master_reset(&chip->twi);
        *control &= (uint8_t)~TWSTO;
    } else if (!(*control & TWINT) && !chip->twi.busy) {
        proceed(chip);
    }
}

bool avr_store_twi(struct avr *chip, uint32_t address, uint8_t value)
{
    uint8_t *io = registers_of(chip), *control = control_of(chip);
    uint32_t index = address - chip->layout->twi.rate;
    if (address == chip->layout->twi.control) {
        store_control(chip, value);
    } else if (index == TWSR) {
        io[TWSR] = (uint8_t)((io[TWSR] & ~TWPS) | (value & TWPS));
    } else if (index == TWDR) {
        *control = avr_with(*control, TWWC, !(*control & TWINT));
        io[TWDR] = *control & TWWC ? io[TWDR] : value;
    } else {
        return false;
    }
    return true;
}

bool avr_twi_is_on(const struct avr *chip)
{
    return *control_of(chip) & TWEN;
}

bool avr_twi_awaits_master(const struct avr *chip)
{
    return (*control_of(chip) & (TWINT | TWEA | TWEN)) == (TWEA | TWEN) && !chip->twi.busy &&
           !chip->twi.holds_bus;
}

void avr_reset_twi(struct avr *chip)
{
    const struct avr_layout *layout = chip->layout;
    const struct pins *pins = &chip->machine->pins;
    i2c_master_connect(&chip->twi, pins_nets(pins, layout->twi.scl.port, layout->twi.scl.mask),
                       pins_nets(pins, layout->twi.sda.port, layout->twi.sda.mask));
    chip->twi.on_done = on_done;
    registers_of(chip)[TWSR] = NO_NEWS;
    registers_of(chip)[TWAR] = 0xFE;
    registers_of(chip)[TWDR] = 0xFF;
    chip->requests[layout->twi.vector] =
        (struct avr_request){{layout->twi.control, TWINT}, {layout->twi.control, TWIE}, false};
}
