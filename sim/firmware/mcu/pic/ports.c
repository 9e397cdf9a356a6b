/* PORT, LAT and TRIS, and the pins that are analog. A part without LAT has the latch all the same.
 */
#include "firmware/mcu/pic/pic.h"

enum { NO_PULL_UPS = 0x80, RA4 = 0x10, PCFG = 0x0F, PCFG_PORTB_DIGITAL = 7 };

static uint8_t *tris(struct pic *chip, size_t port)
{
    return &chip->sfr[(chip->family->is_pic18 ? TRISA_18 : TRISA_16) + port];
}

static uint8_t *latch_of(struct pic *chip, size_t port)
{
    return &chip->sfr[(chip->family->is_pic18 ? LATA_18 : LATA_16) + port];
}

static uint8_t inputs(struct pic *chip, size_t port)
{
    return *tris(chip, port) | chip->family->input_only[port];
}

/* `channels` has a bit for each of AN0 to AN13. */
static uint8_t pins_of_channels(unsigned channels, size_t port)
{
    static const struct {
        uint8_t port, bit;
    } pins[] = {{PORT_A, 0}, {PORT_A, 1}, {PORT_A, 2}, {PORT_A, 3}, {PORT_A, 5},
                {PORT_E, 0}, {PORT_E, 1}, {PORT_E, 2}, {PORT_B, 2}, {PORT_B, 3},
                {PORT_B, 1}, {PORT_B, 4}, {PORT_B, 0}, {PORT_B, 5}};
    uint8_t found = 0;
    for (size_t i = 0; i < COUNT(pins); i++)
        if (pins[i].port == port && (channels >> i & 1))
            found |= (uint8_t)(1 << pins[i].bit);
    return found;
}

static uint8_t analog_pins(const struct pic *chip, size_t port)
{
    static const uint8_t by_pcfg[] = {0xFF, 0xFF, 0x1F, 0x1F, 0x0B, 0x0B, 0x00, 0x00,
                                      0xFF, 0x3F, 0x3F, 0x3F, 0x1F, 0x0F, 0x01, 0x0D};
    static const uint8_t by_comparator_mode[] = {0x0F, 0x0F, 0x0F, 0x07, 0x0F, 0x06, 0x07, 0x00};
    const uint8_t *sfr = chip->sfr;
    switch (chip->family->analog) {
    case BY_PCFG_TABLE:
        return pins_of_channels(by_pcfg[sfr[ADCON1] & PCFG], port);
    case BY_PCFG_COUNT:
        return pins_of_channels(0x7FFFU >> (sfr[ADCON1] & PCFG) & 0x1FFF, port);
    case BY_CHANNEL:
        return pins_of_channels(sfr[ANSEL] | (unsigned)sfr[ANSELH] << 8, port);
    case BY_COMPARATORS:
        return pins_of_channels(by_comparator_mode[sfr[CMCON] & 7], port);
    case BY_PORT:
        break;
    }
    return sfr[ANSELA + port] & chip->family->ansel[port];
}

void pic_drive_ports(struct pic *chip)
{
    struct machine *machine = chip->machine;
    for (size_t port = 0; port < machine->mcu->port_count; port++) {
        uint8_t outputs = (uint8_t)~inputs(chip, port), latch = *latch_of(chip, port);
        struct drive drive = {.low = outputs & (uint8_t)~latch, .high = outputs & latch};
        if (port == PORT_A && chip->family->ra4_open_drain)
            drive.high &= (uint8_t)~RA4;
        if (port == PORT_B && !(chip->sfr[OPTION] & NO_PULL_UPS))
            drive.pull_up = chip->sfr[WPUB] & (uint8_t)~outputs;
        pins_set(&machine->pins, port, drive);
    }
}

uint8_t pic_port_levels(const struct pic *chip, size_t port)
{
    return (uint8_t)(pins_levels(&chip->machine->pins, port) & (uint8_t)~analog_pins(chip, port));
}

/* Tells of the first of these pins that is analog and wired to one of the nets. */
static void report_analog(struct pic *chip, size_t port, uint8_t bits, net_mask nets,
                          const char *effect)
{
    static const char *const cures[] = {
        [BY_PCFG_TABLE] = "set ADCON1 to 0x06",  [BY_PCFG_COUNT] = "set ADCON1 to 0x0F",
        [BY_CHANNEL] = "clear ANSEL and ANSELH", [BY_PORT] = "clear the port's ANSEL register",
        [BY_COMPARATORS] = "set CMCON to 0x07",
    };
    for (bits &= analog_pins(chip, port); bits; bits &= (uint8_t)(bits - 1)) {
        int bit = __builtin_ctz(bits);
        if (!(pins_nets(&chip->machine->pins, port, 1U << bit) & nets))
            continue;
        struct finding *finding = board_report(chip->machine->board, RULE_ANALOG_PIN, effect);
        if (finding) {
            FINDING_SAY(finding->summary, "R%c%d is an analog pin, so %s", 'A' + (int)port, bit,
                        effect);
            FINDING_SAY(finding->detail, "PORT reads 0 for an analog pin, and changing one pin "
                                         "writes back what all eight read");
            FINDING_SAY(finding->cure, "%s at start-up, which makes the pins digital",
                        cures[chip->family->analog]);
        }
        return;
    }
}

/* A read of the whole port may be meant for any pin, so it counts only while the display answers.
 */
static void report_misread(struct pic *chip, struct field field, uint8_t levels)
{
    struct machine *machine = chip->machine;
    net_mask nets = ~(net_mask)0;
    if (field.mask == 0xFF)
        nets = machine->display_nets & board_drive_of_others(&machine->pins.part).high;
    report_analog(chip, field.address, field.mask & levels, nets, "it reads 0 while it is high");
}

/* The program never sees what a read-modify-write reads, so that is no sample of the display's
 * data. A plain store of a byte comes with one such read, and any other store with more. */
uint8_t pic_load_port(struct pic *chip, struct field field, bool latch)
{
    struct machine *machine = chip->machine;
    uint8_t levels = (uint8_t)pins_levels(&machine->pins, field.address);
    if (latch) {
        chip->unseen_reads += field.mask == 0xFF ? 1U : 2U;
    } else {
        machine_read_pins(machine, field.address, field.mask);
        report_misread(chip, field, levels);
    }
    return levels & (uint8_t)~analog_pins(chip, field.address);
}

void pic_store_port(struct pic *chip, size_t port, uint8_t value)
{
    uint8_t *latch = latch_of(chip, port);
    if (chip->unseen_reads > 1 && value != pic_port_levels(chip, port))
        report_analog(chip, port, (uint8_t)(*latch & ~value & ~inputs(chip, port)),
                      chip->machine->display_nets, "a write to another pin pulled it low");
    chip->unseen_reads = 0;
    chip->sfr[PORTA + port] = *latch = value;
}

void pic_make_portb_digital(struct pic *chip)
{
    chip->sfr[ANSELA + PORT_B] = 0;
    if (chip->family->analog == BY_PCFG_COUNT)
        chip->sfr[ADCON1] = PCFG_PORTB_DIGITAL;
}

void pic_reset_ports(struct pic *chip)
{
    for (size_t port = 0; port < PORT_COUNT; port++) {
        *tris(chip, port) = 0xFF;
        chip->sfr[ANSELA + port] = chip->family->ansel[port];
    }
    chip->sfr[WPUB] = chip->sfr[ANSEL] = 0xFF;
    chip->sfr[ANSELH] = 0x3F;
    pic_drive_ports(chip);
}
