#include "firmware/mcu/pic/pic.h"

#define MSSP_1(port, scl, sda)                                                                     \
    {                                                                                              \
        port, scl, sda, {PIR1, SSPIF},                                                             \
        {                                                                                          \
            PIR2, 0x08                                                                             \
        }                                                                                          \
    }
#define MSSP_ON_C MSSP_1(PORT_C, 3, 4)
#define K22_FAMILY(port, scl, sda)                                                                 \
    {                                                                                              \
        .is_pic18 = true, .analog = BY_PORT, .ansel = {0x2F, 0x3F, 0xFC, 0xFF, 0x07},              \
        .input_only = {[PORT_E] = 0x08}, .osccon = 0x30, .osccon_ready = 0x0C, .mssp = {           \
            MSSP_ON_C,                                                                             \
            {port, scl, sda, {PIR3, 0x80}, {PIR3, 0x40}}                                           \
        }                                                                                          \
    }

static const struct pic_family f87x = {.analog = BY_PCFG_TABLE,
                                       .input_only = {0xC0},
                                       .ra4_open_drain = true,
                                       .mssp = {MSSP_ON_C}},
                               f88x = {.analog = BY_CHANNEL,
                                       .input_only = {[PORT_E] = 0x08},
                                       .osccon = 0x60,
                                       .osccon_ready = 0x0E,
                                       .mssp = {MSSP_ON_C}},
                               f62x = {.analog = BY_COMPARATORS,
                                       .input_only = {0x20},
                                       .ra4_open_drain = true},
                               f1827 = {.analog = BY_PORT,
                                        .ansel = {0x1F, 0xFE},
                                        .input_only = {0x20},
                                        .osccon = 0x38,
                                        .mssp = {MSSP_1(PORT_B, 4, 1),
                                                 {PORT_B, 5, 2, {PIR4, 0x01}, {PIR4, 0x02}}}},
                               f193x = {.analog = BY_PORT,
                                        .ansel = {0x3F, 0x3F, 0x00, 0xFF, 0x07},
                                        .input_only = {[PORT_E] = 0x08},
                                        .osccon = 0x38,
                                        .mssp = {MSSP_ON_C}},
                               f452 = {.is_pic18 = true,
                                       .analog = BY_PCFG_TABLE,
                                       .input_only = {0x80},
                                       .ra4_open_drain = true,
                                       .mssp = {MSSP_ON_C}},
                               f4520 = {.is_pic18 = true,
                                        .analog = BY_PCFG_COUNT,
                                        .input_only = {[PORT_E] = 0x08},
                                        .osccon = 0x40,
                                        .osccon_ready = 0x0C,
                                        .mssp = {MSSP_ON_C}},
                               f4550 = {.is_pic18 = true,
                                        .analog = BY_PCFG_COUNT,
                                        .input_only = {0x80, 0x00, 0x38, 0x00, 0x08},
                                        .osccon = 0x40,
                                        .osccon_ready = 0x0C,
                                        .mssp = {MSSP_1(PORT_B, 1, 0)}},
                               k22_40 = K22_FAMILY(PORT_D, 0, 1), k22_28 = K22_FAMILY(PORT_B, 1, 2);

static const char *const pin_prefixes[] = {"RA", "RB", "RC", "RD", "RE"};

#define PORTS(a, e)                                                                                \
    (const struct port[])                                                                          \
    {                                                                                              \
        {"PORTA", a}, {"PORTB", 8}, {"PORTC", 8}, {"PORTD", 8},                                    \
        {                                                                                          \
            "PORTE", e                                                                             \
        }                                                                                          \
    }
#define WITH_I2C "XC8: ports, MSSP as I2C master, timers 0 to 2, INT, ADC, UART output"

/* Peripherals, core, usual clock in MHz, SCL and SDA, the last pins of PORTA and PORTE, coverage.
 */
#define ROW_F87X(pins) f87x, "_PIC14", 20, "RC3", "RC4", 5, 2, WITH_I2C
#define ROW_F88X(pins) f88x, "_PIC14", 4, "RC3", "RC4", 7, 3, WITH_I2C
#define ROW_F62X(pins)                                                                             \
    f62x, "_PIC14", 4, NULL, NULL, 7, 0, "XC8: ports, timers 0 to 2, INT, UART output"
#define ROW_F1827(pins) f1827, "_PIC14E", 8, "RB4", "RB1", 7, 0, WITH_I2C
#define ROW_F193X(pins) f193x, "_PIC14E", 8, "RC3", "RC4", 7, 3, WITH_I2C
#define ROW_F452(pins) f452, "_PIC18", 20, "RC3", "RC4", 6, 2, WITH_I2C
#define ROW_F4520(pins) f4520, "_PIC18", 8, "RC3", "RC4", 7, 3, WITH_I2C
#define ROW_F4550(pins) f4550, "_PIC18", 8, "RB1", "RB0", 6, 3, WITH_I2C
#define ROW_K22(pins) k22_##pins, "_PIC18", 16, "RC3", "RC4", 7, 3, WITH_I2C

#define SUMMARY_18(a, e) "RA0 to RA" #a ", RB0 to RB7"
#define SUMMARY_28(a, e) "RA0 to RA" #a ", RB0 to RC7"
#define SUMMARY_40(a, e) "RA0 to RA" #a ", RB0 to RE" #e

#define DEFINE(lower, upper, group, pins, peripherals, core, mhz, scl, sda, last_a, last_e,        \
               covers, ...)                                                                        \
    const struct pic_part pic##lower = {                                                           \
        .family = &(peripherals),                                                                  \
        .mcu = {                                                                                   \
            .target = {.name = "pic" #lower,                                                       \
                       .platforms = (const char *const[]){"pic", NULL},                            \
                       .part_macros =                                                              \
                           (const char *const[]){"__XC", "__XC8", "__XC8__", "__XC8_VERSION=2400", \
                                                 "HI_TECH_C", core, "_" #upper, "__" #upper,       \
                                                 "__" #upper "__", "__LCDSIM_PIC_" #group,         \
                                                 "__LCDSIM_PIC_PINS=" #pins, NULL},                \
                       .usual_clock_hz = (mhz)*1000000,                                            \
                       .int_bits = 16,                                                             \
                       .char_is_unsigned = true,                                                   \
                       .dialects = DIALECT_XC8},                                                   \
            .pin_summary = SUMMARY_##pins(last_a, last_e),                                         \
            .coverage = (covers),                                                                  \
            .usual_scl = (scl),                                                                    \
            .usual_sda = (sda),                                                                    \
            .telling_headers = (const char *const[]){"p*" #lower ".h", __VA_ARGS__},               \
            .ports = PORTS((last_a) + 1, (last_e) + 1),                                            \
            .port_count = (pins) == 40   ? 5                                                       \
                          : (pins) == 28 ? 3                                                       \
                                         : 2,                                                      \
            .pin_prefixes = pin_prefixes,                                                          \
            .clocks_per_cycle = CLOCKS_PER_CYCLE,                                                  \
            .costs = {.block = 1, .turn = 8, .call = 4, .memory = 1, .io = 1},                     \
            .chip_size = sizeof(struct pic),                                                       \
            .calls = &pic_calls,                                                                   \
            .attach = pic_attach,                                                                  \
            .detach = pic_detach,                                                                  \
            .reset = pic_reset,                                                                    \
            .load = pic_load,                                                                      \
            .store = pic_store,                                                                    \
            .pins_changed = pic_pins_changed,                                                      \
            .take_interrupt = pic_take_interrupt,                                                  \
            .can_wake = pic_can_wake,                                                              \
            .unmodelled = pic_unmodelled,                                                          \
        }};
#define DEFINE_EXPANDED(...) DEFINE(__VA_ARGS__)
#define PART(lower, upper, group, pins, ...)                                                       \
    DEFINE_EXPANDED(lower, upper, group, pins, ROW_##group(pins), __VA_ARGS__)

PIC_PARTS(PART) // NOLINT(bugprone-suspicious-missing-comma): names are joined on purpose
