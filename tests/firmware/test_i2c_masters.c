/* Every platform's master does the same errand while each low half of SCL is stretched: it reads
 * three bytes from register 5 of a slow slave after a repeated START, writes the first to a
 * PCF8574, reads that port, and hands all four bytes to the slow slave. */
#include "chips/expander.h"
#include "socket.h"

#define STRETCH MICROSECONDS(150)
#define ERRAND "enum { SLOW = 0x50, PORT = 0x27 }; unsigned char place = 5, got[4];\n"

/* For masters that are worked an operation at a time. */
#define ERRAND_BY_STEPS                                                                            \
    ERRAND "void errand(void) { start(); put(SLOW * 2); put(place); restart(); put(SLOW * 2 + 1);" \
           "  got[0] = get(0); got[1] = get(0); got[2] = get(1); stop();\n"                        \
           "  start(); put(PORT * 2); put(got[0]); stop();\n"                                      \
           "  start(); put(PORT * 2 + 1); got[3] = get(1); stop();\n"                              \
           "  start(); put(SLOW * 2); for (int i = 0; i < 4; i++) put(got[i]); stop(); }\n"

#define ERRAND_BY_HAL                                                                              \
    "#include \"stm32f4xx_hal.h\"\n" ERRAND "I2C_HandleTypeDef bus = {I2C1, {100000}};\n"          \
    "void SysTick_Handler(void) { HAL_IncTick(); }\n"                                              \
    "int main(void) { HAL_Init(); HAL_I2C_Init(&bus);\n"                                           \
    "  DO(Mem_Read, SLOW * 2, place, I2C_MEMADD_SIZE_8BIT, got, 3);\n"                             \
    "  DO(Master_Transmit, PORT * 2, got, 1); DO(Master_Receive, PORT * 2, got + 3, 1);\n"         \
    "  DO(Mem_Write, SLOW * 2, got[0] << 8 | got[1], I2C_MEMADD_SIZE_16BIT, got + 2, 2);\n"        \
    "  for (;;); }\n"

static const struct platform {
    const char *mcu, *scl, *sda, *file, *source;
} platforms[] = {
    {"generic", "63", "62", "main.c",
     "#include <lcdsim/gpio.h>\n" ERRAND
     "int main(void) { if (lcdsim_i2c_write_read(SLOW, &place, 1, got, 3)) return 1;\n"
     "  if (lcdsim_i2c_write(PORT, got, 1) || lcdsim_i2c_read(PORT, got + 3, 1)) return 1;\n"
     "  lcdsim_i2c_write(SLOW, got, 4); for (;;); }\n"},
    {"arduino", "A5", "A4", "main.ino",
     "#include <Wire.h>\n" ERRAND
     "void setup() { Wire.begin(); Wire.beginTransmission(SLOW); Wire.write(place);\n"
     "  if (Wire.endTransmission(false) || Wire.requestFrom(SLOW, 3) != 3) return;\n"
     "  for (int i = 0; Wire.available(); i++) got[i] = Wire.read();\n"
     "  Wire.beginTransmission(PORT); Wire.write(got[0]); Wire.endTransmission();\n"
     "  Wire.requestFrom(PORT, 1); got[3] = Wire.read();\n"
     "  Wire.beginTransmission(SLOW); Wire.write(got, 4); Wire.endTransmission(); }\n"
     "void loop() {}\n"},
    {"atmega328p", "PC5", "PC4", "main.c",
     "#include <avr/io.h>\n#include <util/twi.h>\n"
     "void go(int bits) { TWCR = 1 << TWINT | 1 << TWEN | bits; while (!(TWCR & 1 << TWINT)); }\n"
     "void start(void) { go(1 << TWSTA); while (TW_STATUS != TW_START); }\n"
     "void restart(void) { go(1 << TWSTA); while (TW_STATUS != TW_REP_START); }\n"
     "void put(int byte) { TWDR = byte; go(0); }\n"
     "int get(int last) { go(!last << TWEA);\n"
     "  while (TW_STATUS != (last ? TW_MR_DATA_NACK : TW_MR_DATA_ACK)); return TWDR; }\n"
     "void stop(void) { TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;\n"
     "  while (TWCR & 1 << TWSTO); }\n" ERRAND_BY_STEPS
     "int main(void) { TWBR = 72; errand(); for (;;); }\n"},
    {"pic16f877a", "RC3", "RC4", "main.c",
     "#include <xc.h>\nvoid done(void) { while (!SSPIF); SSPIF = 0; }\n"
     "void start(void) { SEN = 1; done(); }\nvoid restart(void) { RSEN = 1; done(); }\n"
     "void put(int byte) { SSPBUF = byte; done(); while (ACKSTAT); }\n"
     "int get(int last) { RCEN = 1; while (!BF); done(); int byte = SSPBUF;\n"
     "  ACKDT = last; ACKEN = 1; done(); return byte; }\n"
     "void stop(void) { PEN = 1; done(); }\n" ERRAND_BY_STEPS
     "void main(void) { SSPADD = 49; SSPCON = 0x28; errand(); for (;;); }\n"},
    {"stm32", "PB6", "PB7", "main.c",
     "#define DO(call, ...) if (HAL_I2C_##call(&bus, __VA_ARGS__, 100)) return 1\n" ERRAND_BY_HAL},
    {"stm32", "PB6", "PB7", "main.c",
     "#define DO(call, ...) HAL_I2C_##call##_IT(&bus, __VA_ARGS__);"
     "  while (HAL_I2C_GetState(&bus) != HAL_I2C_STATE_READY)\n" ERRAND_BY_HAL},
    {"pico", "GP5", "GP4", "main.c",
     "#include \"pico/stdlib.h\"\n#include \"hardware/i2c.h\"\n" ERRAND
     "int main() { i2c_init(i2c0, 100000);\n"
     "  gpio_set_function(4, GPIO_FUNC_I2C); gpio_set_function(5, GPIO_FUNC_I2C);\n"
     "  i2c_write_blocking(i2c0, SLOW, &place, 1, true);\n"
     "  if (i2c_read_blocking(i2c0, SLOW, got, 3, false) != 3) return 1;\n"
     "  i2c_write_blocking(i2c0, PORT, got, 1, false);\n"
     "  i2c_read_blocking(i2c0, PORT, got + 3, 1, false);\n"
     "  i2c_write_blocking(i2c0, SLOW, got, 4, false); for (;;); }\n"},
};

static struct socket mcu;
static struct margins margins;
static struct i2c_slave slow;
static struct part stretcher;
static struct expander port;
static struct text heard;
static uint8_t next_register;
static uint32_t stretches;

static void hear(struct i2c_slave *slave, uint8_t byte)
{
    (void)slave;
    text_printf(&heard, "%02X ", byte);
    next_register = byte;
}

static uint8_t tell(struct i2c_slave *slave)
{
    (void)slave;
    text_add(&heard, "read ");
    return (uint8_t)(0xA0 + next_register++);
}

static void hold_clock(struct part *part, net_mask changed)
{
    if (part->board->starting || part->board->level & changed)
        return;
    stretches++;
    board_open_drain(part, slow.scl, true);
    board_set_timer(part, part->board->now + STRETCH);
}

static void release_clock(struct part *part)
{
    board_open_drain(part, slow.scl, false);
}

/* P7 of the PCF8574 is held low, so that it does not read as it was written. */
static void build_bus(net_mask scl, net_mask sda)
{
    margins_init(&margins, &i2c_standard_mode);
    slow = (struct i2c_slave){.scl = scl, .sda = sda, .address = 0x50, .margins = &margins};
    port = (struct expander){.slave = slow, .backpack = backpack_usual(BUS_PCF8574)};
    port.slave.address = 0x27;
    for (uint32_t bit = 0; bit < 8; bit++)
        bundle_connect(&port.wires, bit, board_add_net(&mcu.board));
    expander_attach(&port, &mcu.board);
    i2c_slave_attach(&port.slave, &mcu.board);
    slow.receive = hear;
    slow.transmit = tell;
    i2c_slave_attach(&slow, &mcu.board);
    stretcher = (struct part){.on_change = hold_clock, .on_timer = release_clock, .watch = scl};
    board_attach(&mcu.board, &stretcher);
    board_drive(&mcu.probe,
                (struct drive){.pull_up = scl | sda, .low = bundle_nets(&port.wires, 0x80)});
    expander_power_up(&port);
    i2c_slave_power_up(&port.slave);
    i2c_slave_power_up(&slow);
    stretches = 0;
}

START_TEST(a_master_waits_for_a_stretched_clock_and_reads_right)
{
    enum { STARTS = 5, BYTES = 15 }; /* SCL falls after a START, and nine times in a byte */
    const struct platform *platform = &platforms[_i];
    put_file(platform->file, platform->source);
    socket_open_sources(&mcu, platform->mcu, platform->file);
    net_mask scl = socket_wire(&mcu, platform->scl), sda = socket_wire(&mcu, platform->sda);
    build_bus(scl, sda);
    socket_start(&mcu, MILLISECONDS(40));
    ck_assert_str_eq(mcu.host->fault, "");
    ck_assert_str_eq(text_string(&heard), "05 read read read A5 A6 A7 25 ");
    ck_assert_uint_eq(stretches, STARTS + 9 * BYTES);
    ck_assert(!slow.bus_busy);
    ck_assert_uint_eq(mcu.board.findings.count, 0);
    text_free(&heard);
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_master_waits_for_a_stretched_clock_and_reads_right, 0,
                        COUNT(platforms));
}
