/* The master and the monitor, against a slave that only plays back a list of bits. The slaves'
 * decoder is tested with the chips that use it. */
#include "bus/i2c_master.h"
#include "bus/i2c_monitor.h"
#include "suite.h"
#include "support/text.h"

static struct board board;
static struct i2c_master master;
static struct i2c_monitor monitor;
static struct part slave;
static net_mask scl, sda;
static struct text logged, wire; /* `wire` has S, P, and SDA at each rise of SCL */
static const char *script;       /* for each fall of SCL: '0' pulls SDA low, '.' lets it go */
static sim_time stretch, last_edge, shortest[2]; /* SCL low and high */

static void on_change(struct part *part, net_mask changed)
{
    bool clock = board.level & scl, data = board.level & sda;
    if (!(changed & scl)) {
        text_add(&wire, !clock ? "" : data ? "P" : "S");
        return;
    }
    shortest[!clock] = MIN(shortest[!clock], board.now - last_edge);
    last_edge = board.now;
    if (clock) {
        text_add(&wire, data ? "1" : "0");
        return;
    }
    board_open_drain(part, sda, *script && *script++ == '0');
    if (stretch) {
        board_open_drain(part, scl, true);
        board_set_timer(part, board.now + stretch);
    }
}

static void end_stretch(struct part *part)
{
    board_open_drain(part, scl, false);
}

static void log_line(void *context, sim_time time, const char *source, const char *line)
{
    (void)context, (void)time, (void)source;
    text_printf(&logged, "%s\n", line);
}

static void set_up(void)
{
    board_init(&board);
    board.log = log_line;
    scl = board_add_net(&board);
    sda = board_add_net(&board);
    slave = (struct part){.on_change = on_change, .on_timer = end_stretch};
    board_attach(&board, &slave);
    board_drive(&slave, (struct drive){.pull_up = scl | sda});
    slave.watch = scl | sda;
    i2c_master_attach(&master, &board);
    i2c_master_connect(&master, scl, sda);
    i2c_monitor_attach(&monitor, &board, scl, sda);
    script = "";
    stretch = 0;
    last_edge = LONG_AGO;
    shortest[0] = shortest[1] = NEVER;
}

static void tear_down(void)
{
    text_free(&logged);
    text_free(&wire);
    board_free(&board);
}

#define ACK "........0"

static void write_0c(void)
{
    script = ACK ACK;
    ck_assert_int_eq(i2c_master_write(&master, 0x27, &(uint8_t){0x0C}, 1, true), I2C_OK);
    ck_assert_str_eq(wire.bytes, "S0100111000000110000P");
    ck_assert_str_eq(logged.bytes, "S 27W A 0C A P\n");
}

START_TEST(a_write_meets_the_clock_limits_of_its_mode)
{
    static const sim_time modes[][3] = {
        {100000, 4700, 4000}, {400000, 1300, 600}, {1000000, 500, 260}};
    i2c_master_set_clock(&master, (uint32_t)modes[_i][0]);
    write_0c();
    ck_assert_int_ge(shortest[0], modes[_i][1]);
    ck_assert_int_ge(shortest[1], modes[_i][2]);
    ck_assert_int_eq(shortest[0] + shortest[1], SECONDS(1) / modes[_i][0]);
}

START_TEST(the_master_waits_for_a_stretched_or_slow_clock)
{
    stretch = _i ? MICROSECONDS(50) : 0;
    board.slow = scl | sda;
    board.rise_delay = 1200;
    write_0c();
    ck_assert_int_ge(shortest[0], _i ? 51200 : 5900);
    ck_assert_int_ge(shortest[1], 4000);
}

START_TEST(a_nack_ends_the_message)
{
    static const uint8_t bytes[] = {0x01, 0x02};
    ck_assert_int_eq(i2c_master_write(&master, 0x3F, bytes, 2, false), I2C_ADDRESS_NACK);
    script = ACK;
    ck_assert_int_eq(i2c_master_write(&master, 0x27, bytes, 2, false), I2C_DATA_NACK);
    ck_assert_str_eq(logged.bytes, "S 3FW N P\nS 27W A 01 N P\n");
    ck_assert(!master.holds_bus);
}

START_TEST(a_read_follows_a_repeated_start_and_ends_with_nack)
{
    uint8_t bytes[2];
    script = ACK "." ACK "0.00.....0000000..";
    ck_assert_int_eq(i2c_master_write(&master, 0x27, NULL, 0, false), I2C_OK);
    ck_assert(master.holds_bus);
    ck_assert_int_eq(i2c_master_read(&master, 0x27, bytes, 2, true), I2C_OK);
    ck_assert_mem_eq(bytes, "\x4F\x01", 2);
    ck_assert_str_eq(logged.bytes, "S 27W A Sr 27R A 4F A 01 N P\n");
}

START_TEST(a_line_held_low_is_reported)
{
    slave.watch = 0;
    board_open_drain(&slave, _i ? scl : sda, true);
    ck_assert_int_eq(i2c_master_write(&master, 0x27, NULL, 0, true), I2C_BUS_STUCK);
    ck_assert(findings_rules(&board.findings) & RULE_BIT(RULE_I2C_STUCK));
    board_open_drain(&slave, scl | sda, false);
    ck_assert_int_eq(i2c_master_write(&master, 0x27, NULL, 0, true), I2C_ADDRESS_NACK);
}

START_TEST(an_operation_runs_on_while_time_passes)
{
    script = ACK;
    i2c_master_perform(&master, I2C_START, 0);
    i2c_master_begin(&master, I2C_WRITE, 0x4E);
    board_advance(&board, board.now + MICROSECONDS(89));
    ck_assert(master.busy);
    board_advance(&board, board.now + MICROSECONDS(1));
    ck_assert(!master.busy && master.acknowledged);
    i2c_monitor_flush(&monitor);
    ck_assert_str_eq(logged.bytes, "S 27W A\n");
}

START_TEST(the_log_keeps_every_byte_of_a_long_message)
{
    i2c_master_perform(&master, I2C_START, 0);
    i2c_master_perform(&master, I2C_WRITE, 0x4E);
    for (int i = 0; i < 500; i++)
        i2c_master_perform(&master, I2C_WRITE, 0xB0);
    i2c_master_perform(&master, I2C_STOP, 0);
    size_t count = 0;
    for (size_t i = 0; i < logged.length; i++)
        count += logged.bytes[i] == 'B';
    ck_assert_uint_eq(count, 500);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_write_meets_the_clock_limits_of_its_mode, 0, 3);
    tcase_add_loop_test(tests, the_master_waits_for_a_stretched_or_slow_clock, 0, 2);
    tcase_add_test(tests, a_nack_ends_the_message);
    tcase_add_test(tests, a_read_follows_a_repeated_start_and_ends_with_nack);
    tcase_add_loop_test(tests, a_line_held_low_is_reported, 0, 2);
    tcase_add_test(tests, an_operation_runs_on_while_time_passes);
    tcase_add_test(tests, the_log_keeps_every_byte_of_a_long_message);
}
