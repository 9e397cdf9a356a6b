/* The peripherals that reach outside the chip: ports, TWI and UARTs. */
#include "binary/simavr/chip.h"

#include <avr_extint.h>
#include <avr_uart.h>
#include <string.h>

enum { CBI = 0x98, SBIC = 0x99, SBI = 0x9A, SBIS = 0x9B }; /* an opcode's upper byte */

/* Brings the board to the instruction that is about to touch it. */
static struct board *meet_board(struct chip *chip)
{
    struct board *board = chip->machine.board;
    board_advance(board, MAX(board->now, core_time(chip)));
    chip->last_cycle = 0;
    return board;
}

static void note_port_write(struct chip *chip)
{
    chip->ports_written = true;
    chip->last_cycle = 0;
}

/* simavr's pin interrupts and counters listen to these signals. */
static void show_levels(struct chip *chip)
{
    for (size_t port = 0; port < chip->machine.mcu->port_count; port++) {
        uint64_t levels = pins_levels(&chip->machine.pins, port);
        avr_irq_t *signals = chip->ports[port]->io.irq;
        for (uint32_t bit = 0; bit < 8; bit++)
            if ((signals[bit].value ^ levels >> bit) & 1)
                avr_raise_irq(&signals[bit], levels >> bit & 1);
    }
}

static void on_change(struct part *part, net_mask changed)
{
    (void)changed;
    show_levels(CHIP_OF(part, machine.pins.part));
}

void peripherals_drive_ports(struct chip *chip)
{
    const uint8_t *io = chip->avr->data;
    bool pull_ups = !(io[chip->pull_ups_off.address] & chip->pull_ups_off.mask);
    for (size_t port = 0; port < chip->machine.mcu->port_count; port++) {
        unsigned latch = io[chip->ports[port]->r_port];
        unsigned outputs =
            io[chip->ports[port]->r_ddr] & ~(unsigned)twi_pins_taken(chip->twi, port);
        pins_set(&chip->machine.pins, port,
                 (struct drive){.low = outputs & ~latch,
                                .high = outputs & latch,
                                .pull_up = pull_ups ? latch & ~outputs : 0});
    }
    chip->ports_written = false;
    if (!chip->machine.pins.changed)
        return;
    pins_apply(&chip->machine.pins);
    show_levels(chip);
}

static size_t port_with_pins_at(const struct chip *chip, avr_io_addr_t address)
{
    size_t port = 0;
    while (chip->ports[port]->r_pin != address)
        port++;
    return port;
}

static uint8_t load_pins(avr_t *avr, avr_io_addr_t address, void *context)
{
    struct chip *chip = context;
    (void)avr;
    size_t port = port_with_pins_at(chip, address);
    unsigned opcode = chip_opcode(chip), kind = opcode >> 8;
    /* simavr reads the whole register for these, where the chip touches one bit. */
    if (kind == SBI || kind == CBI)
        return 0;
    uint64_t bits = kind == SBIC || kind == SBIS ? 1U << (opcode & 7) : UINT8_MAX;
    board_sample(meet_board(chip), pins_nets(&chip->machine.pins, port, bits));
    return (uint8_t)pins_levels(&chip->machine.pins, port);
}

static void store_pins(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct chip *chip = context;
    if (chip->pins_toggle)
        avr->data[chip->ports[port_with_pins_at(chip, address)]->r_port] ^= value;
    note_port_write(chip);
}

static void store_port(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    avr->data[address] = value;
    note_port_write(context);
}

/* In simavr, a timer's output writes PORTx. */
static void on_timer_output(avr_irq_t *signal, uint32_t value, void *context)
{
    (void)signal, (void)value;
    note_port_write(context);
}

/* The TWI asks for its interrupt for as long as the flag and the enable are both set. */
void peripherals_update_twi(struct chip *chip)
{
    avr_int_vector_t *vector = chip->twi_vector;
    if (avr_regbit_get(chip->avr, vector->raised) && avr_regbit_get(chip->avr, vector->enable))
        avr_raise_interrupt(chip->avr, vector);
    else if (vector->pending)
        avr_clear_interrupt(chip->avr, vector);
}

static void on_twi_change(struct machine *machine)
{
    struct chip *chip = CHIP_OF(machine, machine);
    peripherals_drive_ports(chip);
    peripherals_update_twi(chip);
}

static void store_twi(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct chip *chip = context;
    (void)avr;
    meet_board(chip);
    twi_store(chip->twi, address, value);
}

static void on_uart_byte(avr_irq_t *signal, uint32_t value, void *context)
{
    struct chip *chip = context;
    (void)signal;
    serial_put(&chip->machine.serial, meet_board(chip), (uint8_t)value);
}

/* Replaces simavr's own handlers, where registering would add to them. */
static void take_over(struct chip *chip, avr_io_addr_t address, avr_io_read_t load,
                      avr_io_write_t store)
{
    size_t index = AVR_DATA_TO_IO((size_t)address);
    chip->avr->io[index].r.c = load;
    chip->avr->io[index].w.c = store;
    chip->avr->io[index].r.param = chip->avr->io[index].w.param = chip;
}

static void attach_port(struct chip *chip, avr_ioport_t *port)
{
    const struct mcu_model *mcu = chip->machine.mcu;
    for (size_t i = 0; i < mcu->port_count; i++) {
        if (mcu->ports[i].name[1] != port->name)
            continue;
        chip->ports[i] = port;
        take_over(chip, port->r_pin, load_pins, store_pins);
        take_over(chip, port->r_ddr, NULL, store_port);
        take_over(chip, port->r_port, NULL, store_port);
        avr_irq_register_notify(port->io.irq + IOPORT_IRQ_REG_PORT, on_timer_output, chip);
    }
}

static struct avr_pin pin_at(const struct mcu_model *mcu, int32_t pin)
{
    struct pin_place place = pin_place_of(mcu, pin);
    return (struct avr_pin){place.port, (uint8_t)place.mask};
}

static void attach_twi(struct chip *chip, avr_twi_t *own, const struct binary_spec *spec)
{
    chip->twi = twi_create(&(struct twi_spec){&chip->machine, chip->avr->data, own->r_twbr,
                                              own->r_twcr, pin_at(spec->mcu, spec->scl),
                                              pin_at(spec->mcu, spec->sda), on_twi_change});
    chip->twi_vector = &own->twi;
    own->twi.raise_sticky = 1;
    const avr_io_addr_t registers[] = {own->r_twbr, own->r_twcr, own->r_twsr, own->r_twdr};
    for (size_t i = 0; i < COUNT(registers); i++)
        take_over(chip, registers[i], NULL, store_twi);
}

void peripherals_attach(struct chip *chip, const struct binary_spec *spec)
{
    for (avr_io_t *io = chip->avr->io_port; io; io = io->next) {
        if (strcmp(io->kind, "port") == 0)
            attach_port(chip, CONTAINER_OF(io, avr_ioport_t, io));
        else if (strcmp(io->kind, "twi") == 0)
            attach_twi(chip, CONTAINER_OF(io, avr_twi_t, io), spec);
        else if (strcmp(io->kind, "uart") == 0)
            avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, on_uart_byte, chip);
    }
    avr_register_io_write(chip->avr, (avr_io_addr_t)chip->pull_ups_off.address, store_port, chip);
    chip->machine.pins.part.on_change = on_change;
}

void peripherals_reset(struct chip *chip)
{
    /* Left to itself, a UART prints, and sleeps in wall time when it is polled. */
    for (avr_io_t *io = chip->avr->io_port; io; io = io->next)
        if (strcmp(io->kind, "uart") == 0)
            CONTAINER_OF(io, avr_uart_t, io)->flags = 0;
    /* Else simavr polls a low INTn pin in every cycle, even while that interrupt is off. */
    for (int input = 0; input < EXTINT_COUNT; input++)
        avr_extint_set_strict_lvl_trig(chip->avr, (uint8_t)input, 0);
    serial_flush(&chip->machine.serial, chip->machine.board);
    twi_reset(chip->twi);
    peripherals_drive_ports(chip);
    show_levels(chip);
}
