/* The families and their parts. A pin is its port's place in the family's list, and a bit. */
#include "firmware/mcu/avr/parts.h"

#include "firmware/mcu/avr/avr.h"

// clang-format off
#define PIN(port, bit) {port, 1 << (bit)}

#define CLASSIC_COMMON(vector_of_twi)                                                              \
    .classic = true, .pull_ups_off = {0x50, 0x04}, .input_flags = 0x5A, .input_enables = 0x5B,     \
    .uarts = {{0x2B, 0x2A, 0x29, 0x40, 0x2C, (vector_of_twi) - 5}},                                \
    .eeprom = {0x3C, 8500, (vector_of_twi) - 2}, .watchdog = {0x41, 0},                            \
    .spi_status = 0x2E, .comparator = 0x28
#define CLASSIC_TIMER_1(vector, a, b)                                                              \
    {0x4F, 0x4E, 0x4C, 0x46, 0x58, 0x59, .overflow = {.mask = 0x04, (vector) + 2},                 \
     .compares = {{0x10, vector, 0x4A, a}, {0x08, (vector) + 1, 0x48, b}}}
#define CLASSIC_TIMER_2(vector, pin)                                                               \
    {0x45, 0x45, 0x44, 0, 0x58, 0x59, {0x42, 0x08}, {.mask = 0x40, (vector) + 1},                  \
     {{0x80, vector, 0x43, pin}}}
#define CLASSIC_TIMER_0(vector) 0x53, 0x53, 0x52, 0, 0x58, 0x59, .overflow = {.mask = 0x01, vector}

#define NEWER_COMMON                                                                               \
    .pull_ups_off = {0x55, 0x10}, .sleep_enable = {0x53, 0x01}, .sleep_mode = {0x53, 0x0E},        \
    .input_flags = 0x3C, .input_enables = 0x3D, .spi_status = 0x4D, .comparator = 0x50
#define NARROW_TIMER(n, at, vector, a, b)                                                          \
    {at, (at) + 1, (at) + 2, 0, 0x35 + (n), 0x6E + (n), {(n) ? 0xB6 : 0, (n) ? 0x20 : 0},          \
     {.mask = 0x01, (vector) + 2}, {{0x02, vector, (at) + 3, a}, {0x04, (vector) + 1, (at) + 4, b}}}
#define WIDE_TIMER(n, at) at, (at) + 1, (at) + 4, (at) + 6, 0x35 + (n), 0x6E + (n), {0, 0}
#define TRIPLE_TIMER(n, at, vector, port, bit)                                                     \
    {WIDE_TIMER(n, at), {.mask = 0x01, (vector) + 3},                                              \
     {{0x02, vector, (at) + 8, PIN(port, bit)},                                                    \
      {0x04, (vector) + 1, (at) + 10, PIN(port, (bit) + 1)},                                       \
      {0x08, (vector) + 2, (at) + 12, PIN(port, (bit) + 2)}}}
#define UART(at, vector) {at, (at) + 1, (at) + 4, (at) + 5, (at) + 6, vector}
#define INPUT(n, port, bit) {PIN(port, bit), {0x69 + (n) / 4, 3 << (n) % 4 * 2}, 1 << (n), (n) + 1}

enum { SMALL_B, SMALL_C, SMALL_D };
enum { A, B, C, D, E, F, G, H, J, K, L };

static const struct port small_ports[] = {{"PB", 8}, {"PC", 7}, {"PD", 8}};
static const struct port large_ports[] = {{"PA", 8}, {"PB", 8}, {"PC", 8}, {"PD", 8}, {"PE", 8},
    {"PF", 8}, {"PG", 6}, {"PH", 8}, {"PJ", 8}, {"PK", 8}, {"PL", 8}};

static const struct avr_layout mega8 = {
    CLASSIC_COMMON(17),
    .ports = {0x36, 0x33, 0x30},
    .sleep_enable = {0x55, 0x80}, .sleep_mode = {0x55, 0x70},
    .timers = {{CLASSIC_TIMER_0(9)}, CLASSIC_TIMER_1(6, PIN(SMALL_B, 1), PIN(SMALL_B, 2)),
               CLASSIC_TIMER_2(3, PIN(SMALL_B, 3))},
    .inputs = {{PIN(SMALL_D, 2), {0x55, 0x03}, 0x40, 1}, {PIN(SMALL_D, 3), {0x55, 0x0C}, 0x80, 2}},
    .twi = {0x20, 0x56, 17, PIN(SMALL_C, 5), PIN(SMALL_C, 4)},
    .adc = {0x24, 0x26, 0x27, {0, 0}, 14},
};

/* The 16 and the 32 differ in the order of their vectors. */
#define FORTY_PINS(int2, timer2, compare0, overflow0, vector_of_twi)                               \
    CLASSIC_COMMON(vector_of_twi),                                                                 \
    .ports = {0x39, 0x36, 0x33, 0x30},                                                             \
    .timers = {{CLASSIC_TIMER_0(overflow0), .compares = {{0x02, compare0, 0x5C, PIN(B, 3)}}},      \
               CLASSIC_TIMER_1((timer2) + 3, PIN(D, 5), PIN(D, 4)),                                \
               CLASSIC_TIMER_2(timer2, PIN(D, 7))},                                                \
    .inputs = {{PIN(D, 2), {0x55, 0x03}, 0x40, 1}, {PIN(D, 3), {0x55, 0x0C}, 0x80, 2},             \
               {PIN(B, 2), {0x54, 0x40}, 0x20, int2}},                                             \
    .twi = {0x20, 0x56, vector_of_twi, PIN(C, 0), PIN(C, 1)},                                      \
    .adc = {0x24, 0x26, 0x27, {0x50, 0xE0}, (vector_of_twi) - 3}

static const struct avr_layout mega16 = {
    FORTY_PINS(18, 3, 19, 9, 17), .sleep_enable = {0x55, 0x40}, .sleep_mode = {0x55, 0xB0}};
static const struct avr_layout mega32 = {
    FORTY_PINS(3, 4, 10, 11, 19), .sleep_enable = {0x55, 0x80}, .sleep_mode = {0x55, 0x70}};

static const struct avr_layout megaX8 = {
    NEWER_COMMON,
    .ports = {0x23, 0x26, 0x29},
    .timers = {NARROW_TIMER(0, 0x44, 14, PIN(SMALL_D, 6), PIN(SMALL_D, 5)),
               {WIDE_TIMER(1, 0x80), {.mask = 0x01, 13},
                {{0x02, 11, 0x88, PIN(SMALL_B, 1)}, {0x04, 12, 0x8A, PIN(SMALL_B, 2)}}},
               NARROW_TIMER(2, 0xB0, 7, PIN(SMALL_B, 3), PIN(SMALL_D, 3))},
    .uarts = {UART(0xC0, 19)},
    .inputs = {INPUT(0, SMALL_D, 2), INPUT(1, SMALL_D, 3)},
    .change_vector = 3,
    .changes = {{{SMALL_B, 0xFF}, 0, 0}, {{SMALL_C, 0x7F}, 0, 1}, {{SMALL_D, 0xFF}, 0, 2}},
    .twi = {0xB8, 0xBC, 24, PIN(SMALL_C, 5), PIN(SMALL_C, 4)},
    .adc = {0x78, 0x7A, 0x7C, {0x7B, 0x07}, 21},
    .eeprom = {0x3F, 3400, 22},
    .watchdog = {0x60, 6},
};

static const struct avr_layout mega2560 = {
    NEWER_COMMON,
    .ports = {0x20, 0x23, 0x26, 0x29, 0x2C, 0x2F, 0x32, 0x100, 0x103, 0x106, 0x109},
    .timers = {NARROW_TIMER(0, 0x44, 21, PIN(B, 7), PIN(G, 5)), TRIPLE_TIMER(1, 0x80, 17, B, 5),
               NARROW_TIMER(2, 0xB0, 13, PIN(B, 4), PIN(H, 6)), TRIPLE_TIMER(3, 0x90, 32, E, 3),
               TRIPLE_TIMER(4, 0xA0, 42, H, 3), TRIPLE_TIMER(5, 0x120, 47, L, 3)},
    .uarts = {UART(0xC0, 26), UART(0xC8, 37), UART(0xD0, 52), UART(0x130, 55)},
    .inputs = {INPUT(0, D, 0), INPUT(1, D, 1), INPUT(2, D, 2), INPUT(3, D, 3),
               INPUT(4, E, 4), INPUT(5, E, 5), INPUT(6, E, 6), INPUT(7, E, 7)},
    .change_vector = 9,
    .changes = {{{B, 0xFF}, 0, 0}, {{E, 0x01}, 0, 1}, {{J, 0x7F}, 1, 1}, {{K, 0xFF}, 0, 2}},
    .twi = {0xB8, 0xBC, 39, PIN(D, 0), PIN(D, 1)},
    .adc = {0x78, 0x7A, 0x7C, {0x7B, 0x07}, 29},
    .eeprom = {0x3F, 3400, 30},
    .watchdog = {0x60, 12},
};

#define ATTACH(family)                                                                             \
    static void attach_##family(struct machine *machine) { avr_attach(machine, &mega##family); }
ATTACH(8) ATTACH(16) ATTACH(32) ATTACH(X8) ATTACH(2560)

#define PINS_8 .ports = small_ports, .port_count = 3, .usual_scl = "PC5", .usual_sda = "PC4",      \
               .pin_summary = "PB0 to PB7, PC0 to PC6, PD0 to PD7"
#define PINS_16 .ports = large_ports, .port_count = 4, .usual_scl = "PC0", .usual_sda = "PC1",     \
                .pin_summary = "PA0 to PD7"
#define PINS_2560 .ports = large_ports, .port_count = 11, .usual_scl = "PD0", .usual_sda = "PD1",  \
                  .pin_summary = "PA0 to PL7"
#define PINS_32 PINS_16
#define PINS_X8 PINS_8

static const char *const platforms[] = {"avr", NULL};
static const char *const telling_headers[] = {"avr/*", "util/delay*.h", "util/twi.h", NULL};

#define PART(lower, upper, family, ram_end, eeprom_end, flash_end)                                 \
    {.target = {.name = "atmega" lower, .platforms = platforms,                                    \
                .macros = (const char *const[]){                                                   \
                    "AVR", "__AVR", "__AVR__", "__AVR_MEGA__", "__AVR_ATmega" upper "__",          \
                    "__LCDSIM_MEGA" #family, "__LCDSIM_RAMEND=" #ram_end,                          \
                    "__LCDSIM_E2END=" #eeprom_end, "__LCDSIM_FLASHEND=" #flash_end, NULL},         \
                .clock_macro = "F_CPU", .usual_clock_hz = 16000000, .int_bits = 16,                \
                .dialects = DIALECT_AVR, .prices = &avr_gcc_prices},                               \
     PINS_##family,                                                                                \
     .coverage = "avr-gcc: ports, TWI master, timers, pin interrupts, ADC, EEPROM, UART output",   \
     .telling_headers = telling_headers, .clocks_per_cycle = 1,                                    \
     .costs = {.turn = 4, .io = 1},                                                                \
     .chip_size = sizeof(struct avr), .calls = &avr_calls,                                         \
     .attach = attach_##family, .detach = avr_detach, .reset = avr_reset,                          \
     .load = avr_load, .store = avr_store, .pins_changed = avr_pins_changed,                       \
     .take_interrupt = avr_take_interrupt, .can_wake = avr_can_wake, .unmodelled = avr_unmodelled}

/* The first is the one that is inferred. */
const struct mcu_model avr_parts[] = {
    PART("328p", "328P", X8, 0x8FF, 0x3FF, 0x7FFF),
    PART("328", "328", X8, 0x8FF, 0x3FF, 0x7FFF),
    PART("168", "168", X8, 0x4FF, 0x1FF, 0x3FFF),
    PART("88", "88", X8, 0x4FF, 0x1FF, 0x1FFF),
    PART("8", "8", 8, 0x45F, 0x1FF, 0x1FFF),
    PART("8a", "8A", 8, 0x45F, 0x1FF, 0x1FFF),
    PART("16", "16", 16, 0x45F, 0x1FF, 0x3FFF),
    PART("16a", "16A", 16, 0x45F, 0x1FF, 0x3FFF),
    PART("32", "32", 32, 0x85F, 0x3FF, 0x7FFF),
    PART("32a", "32A", 32, 0x85F, 0x3FF, 0x7FFF),
    PART("1280", "1280", 2560, 0x21FF, 0xFFF, 0x1FFFF),
    PART("2560", "2560", 2560, 0x21FF, 0xFFF, 0x3FFFF),
};
// clang-format on

_Static_assert(sizeof(const struct mcu_model *[]){AVR_MODELS} / sizeof(void *) == COUNT(avr_parts),
               "AVR_MODELS lists every part");
