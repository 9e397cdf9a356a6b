/* The ports, and the interrupts that their pins raise. */
#include "firmware/mcu/avr/avr.h"

#include <string.h>

enum { PIN, DDR, PORT };
enum { PCIFR = 0x3B, PCICR = 0x68, PCMSK0 = 0x6B };
enum sense { LOW_LEVEL, ANY_EDGE, FALLING_EDGE, RISING_EDGE };

void avr_attach_ports(struct avr *chip)
{
    memset(chip->port_at, -1, sizeof chip->port_at);
    for (size_t port = 0; port < chip->machine->mcu->port_count; port++) {
        uint16_t first = chip->layout->ports[port];
        memset(chip->port_at + first, (int)port, PORT + 1);
        chip->machine->shortcuts[first + DDR] = chip->machine->shortcuts[first + PORT] =
            (struct shortcut){.plain = true, .port = (uint8_t)port};
    }
}

void avr_drive_port(struct avr *chip, size_t port)
{
    const struct avr_layout *layout = chip->layout;
    const uint8_t *io = chip->io + layout->ports[port];
    unsigned outputs = io[DDR], taken = chip->timer_pins[port];
    if (port == layout->twi.scl.port && avr_twi_is_on(chip))
        outputs &= ~(unsigned)(layout->twi.scl.mask | layout->twi.sda.mask);
    unsigned levels = (io[PORT] & ~taken) | (chip->timer_levels[port] & taken);
    unsigned pulled = avr_bits(chip, layout->pull_ups_off) ? 0 : io[PORT] & ~outputs;
    uint64_t sensed_here = chip->sensed[port] & ~chip->machine->pins.wires[port].wired;
    chip->machine->shortcuts[layout->ports[port] + PORT].outputs =
        (uint8_t)(outputs & ~taken & ~sensed_here);
    pins_set(&chip->machine->pins, port,
             (struct drive){.low = outputs & ~levels, .high = outputs & levels, .pull_up = pulled});
}

static enum sense sense_of(const struct avr *chip, struct field field)
{
    int lowest = __builtin_ctz(field.mask);
    unsigned value = (unsigned)avr_bits(chip, field) >> lowest;
    return (enum sense)(field.mask >> lowest == 1 ? FALLING_EDGE + value : value);
}

static void sense_input(struct avr *chip, const struct input_layout *input, const uint8_t *levels)
{
    const struct avr_layout *layout = chip->layout;
    enum sense sense = sense_of(chip, input->sense);
    bool high = levels[input->pin.port] & input->pin.mask;
    bool moved = (levels[input->pin.port] ^ chip->levels[input->pin.port]) & input->pin.mask;
    if (moved && (sense == ANY_EDGE || sense == (high ? RISING_EDGE : FALLING_EDGE)))
        chip->io[layout->input_flags] |= input->mask;
    chip->io[AVR_LOW_INPUTS] = avr_with(chip->io[AVR_LOW_INPUTS], input->mask, !high);
    chip->requests[input->vector] = (struct avr_request){
        {sense == LOW_LEVEL ? AVR_LOW_INPUTS : layout->input_flags, input->mask},
        {layout->input_enables, input->mask},
        sense != LOW_LEVEL};
}

static void sense_changes(struct avr *chip, const uint8_t *levels)
{
    const struct avr_layout *layout = chip->layout;
    for (size_t i = 0; i < COUNT(layout->changes) && layout->changes[i].pins.mask; i++) {
        struct avr_pin pins = layout->changes[i].pins;
        unsigned group = layout->changes[i].group;
        unsigned moved = (levels[pins.port] ^ chip->levels[pins.port]) & pins.mask;
        if (moved << layout->changes[i].shift & chip->io[PCMSK0 + group])
            chip->io[PCIFR] |= (uint8_t)(1 << group);
    }
}

/* An INTn pin sets its flag even while its interrupt is off; a PCINTn pin does not. */
static void find_sensed_pins(struct avr *chip)
{
    const struct avr_layout *layout = chip->layout;
    struct machine *machine = chip->machine;
    memset(chip->sensed, 0, sizeof chip->sensed);
    for (size_t i = 0; i < AVR_INPUTS && layout->inputs[i].mask; i++)
        chip->sensed[layout->inputs[i].pin.port] |= layout->inputs[i].pin.mask;
    for (size_t i = 0; i < COUNT(layout->changes) && layout->changes[i].pins.mask; i++)
        if (chip->io[PCMSK0 + layout->changes[i].group])
            chip->sensed[layout->changes[i].pins.port] |= layout->changes[i].pins.mask;
    machine->sensed_nets = 0;
    for (size_t port = 0; port < machine->mcu->port_count; port++) {
        machine->sensed_nets |= pins_nets(&machine->pins, port, chip->sensed[port]);
        avr_drive_port(chip, port);
    }
}

void avr_sense_inputs(struct avr *chip)
{
    const struct avr_layout *layout = chip->layout;
    size_t count = chip->machine->mcu->port_count;
    uint8_t levels[AVR_PORTS] = {0};
    for (size_t port = 0; port < count; port++) {
        levels[port] = (uint8_t)pins_levels(&chip->machine->pins, port);
        /* What a pin did while nothing listened is no edge. */
        chip->levels[port] ^= (uint8_t)((chip->levels[port] ^ levels[port]) & ~chip->sensed[port]);
    }
    for (size_t i = 0; i < AVR_INPUTS && layout->inputs[i].mask; i++)
        sense_input(chip, &layout->inputs[i], levels);
    sense_changes(chip, levels);
    memcpy(chip->levels, levels, sizeof levels);
}

void avr_configure_ports(struct avr *chip)
{
    avr_sense_inputs(chip);
    find_sensed_pins(chip);
}

void avr_store_port(struct avr *chip, size_t port, uint32_t address, uint8_t value)
{
    const struct pins *pins = &chip->machine->pins;
    const struct drive *drive = &pins->ports[port];
    uint64_t before = drive->high | drive->pull_up;
    if (address != chip->layout->ports[port])
        chip->io[address] = value;
    else if (!chip->layout->classic)
        chip->io[address + PORT] ^= value;
    avr_drive_port(chip, port);
    /* A pin that is wired to nothing can still interrupt. */
    if ((before ^ (drive->high | drive->pull_up)) & chip->sensed[port] & ~pins->wires[port].wired)
        avr_pins_changed(chip->machine);
}

void avr_reset_ports(struct avr *chip)
{
    for (uint8_t group = 0; chip->layout->change_vector && group < 3; group++) {
        uint8_t mask = (uint8_t)(1 << group);
        chip->requests[chip->layout->change_vector + group] =
            (struct avr_request){{PCIFR, mask}, {PCICR, mask}, true};
    }
    avr_configure_ports(chip);
    chip->io[chip->layout->input_flags] = 0;
}
