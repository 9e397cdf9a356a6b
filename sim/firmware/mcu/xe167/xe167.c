/* The XE167's ports: Pn_OUT, Pn_IN, Pn_OMRL, Pn_OMRH and Pn_IOCRxx. Other registers only hold what
 * is stored. The addresses are those that include/XE16xREGS.H gives, not the silicon's. */
#include "firmware/machine.h"

/* Each port has a block of 16-bit registers, at its place in this table. */
static const struct port ports[] = {
    {"P0", 8}, {"P1", 8}, {"P2", 13}, {"P3", 8},   {"P4", 8},  {"P5", 16}, {"P6", 4},
    {"P7", 5}, {"P8", 7}, {"P9", 8},  {"P10", 16}, {"P11", 6}, {"P15", 8},
};

enum { OUT = 0x00, IN = 0x02, OMRL = 0x04, OMRH = 0x06, IOCR = 0x20, BLOCK_SIZE = 0x40 };
/* Bits 7 to 4 of Pn_IOCRxx. */
enum { PULL_DOWN = 1, PULL_UP = 2, INVERTED = 4, OUTPUT = 8, OPEN_DRAIN = 4 };

static bool in_ports(uint32_t address)
{
    return address < COUNT(ports) * BLOCK_SIZE;
}

static unsigned mode_of(const struct machine *machine, size_t port, unsigned bit)
{
    return machine->registers[port * BLOCK_SIZE + IOCR + 2 * bit] >> 4;
}

static void drive_port(struct machine *machine, size_t port)
{
    const uint8_t *out = &machine->registers[port * BLOCK_SIZE + OUT];
    struct drive drive = {0};
    for (unsigned bit = 0; bit < ports[port].width; bit++) {
        unsigned mode = mode_of(machine, port, bit);
        bool high = out[bit / 8] >> bit % 8 & 1;
        uint64_t pin = (uint64_t)1 << bit;
        if (mode & OUTPUT) {
            drive.low |= high ? 0 : pin;
            drive.high |= high && !(mode & OPEN_DRAIN) ? pin : 0;
        } else if ((mode & 3) != 0) { /* with both bits, Pn_OUT chooses the direction */
            bool up = (mode & 3) == 3 ? high : mode & PULL_UP;
            *(up ? &drive.pull_up : &drive.pull_down) |= pin;
        }
    }
    pins_set(&machine->pins, port, drive);
}

static uint8_t load(struct machine *machine, struct field field, bool latch)
{
    size_t port = field.address / BLOCK_SIZE;
    if (!in_ports(field.address) || (field.address % BLOCK_SIZE & ~1U) != IN || latch)
        return machine->registers[field.address];
    unsigned shift = field.address % 2 * 8;
    uint64_t bits = (uint64_t)field.mask << shift & ((1U << ports[port].width) - 1);
    uint64_t levels = machine_read_pins(machine, port, bits);
    for (unsigned bit = 0; bit < ports[port].width; bit++)
        if ((mode_of(machine, port, bit) & (OUTPUT | INVERTED)) == INVERTED)
            levels ^= (uint64_t)1 << bit;
    return (uint8_t)(levels >> shift);
}

/* The low byte sets pins and the high byte clears them; both together toggle. */
static void modify_output(uint8_t *modify, uint8_t *out)
{
    uint8_t set = modify[0], clear = modify[1];
    *out = (uint8_t)((set & ~*out) | (*out & ~clear));
    modify[0] = modify[1] = 0;
}

static void store(struct machine *machine, uint32_t address, uint8_t value)
{
    machine->registers[address] = value;
    if (!in_ports(address))
        return;
    uint32_t offset = address % BLOCK_SIZE;
    uint8_t *block = &machine->registers[address - offset];
    if (offset == OMRL + 1 || offset == OMRH + 1)
        modify_output(&block[offset - 1], &block[OUT + (offset > OMRH)]);
    drive_port(machine, address / BLOCK_SIZE);
}

/* Sixteen bit addresses for each Pn_OUT, then sixteen for its Pn_IN. */
static struct field find_bit(uint32_t bit)
{
    return (struct field){bit / 32 * BLOCK_SIZE + bit % 32 / 8, (uint8_t)(1 << bit % 8)};
}

static const char *unmodelled(struct field field)
{
    return in_ports(field.address) ? NULL : "any peripheral of the XE167 but its ports";
}

static void reset(struct machine *machine)
{
    (void)machine; /* every pin is an input with no pull device */
}

const struct mcu_model mcu_xe167 = {
    .target = {.name = "xe167",
               .platforms = (const char *const[]){"xe167", "keil", NULL},
               .usual_clock_hz = 66000000,
               .int_bits = 16,
               .dialects = DIALECT_KEIL | DIALECT_C166},
    .pin_summary = "P0.0 to P11.5, P15.0 to P15.7",
    .coverage = "Keil C166: ports, with their pull devices and open drain",
    .telling_headers = (const char *const[]){"*xe16*.h", NULL},
    .ports = ports,
    .port_count = COUNT(ports),
    .clocks_per_cycle = 1,
    .costs = {.block = 1, .turn = 4, .call = 4, .memory = 1, .io = 2},
    .reset = reset,
    .find_bit = find_bit,
    .load = load,
    .store = store,
    .unmodelled = unmodelled,
};
