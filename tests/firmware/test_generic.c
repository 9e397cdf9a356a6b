#include "socket.h"

#include <lcdsim/gpio.h>
#include <stdio.h>
#include <string.h>

#define GPIO "#include <lcdsim/gpio.h>\n"

static struct socket mcu;

START_TEST(delays_are_exact_and_long_ones_are_free)
{
    socket_open(&mcu, "generic",
                GPIO "int main(void) { lcdsim_pin_mode(7, LCDSIM_OUTPUT);\n"
                     "    lcdsim_pin_write(7, 1); lcdsim_delay_us(40);\n"
                     "    lcdsim_pin_write(7, 0); lcdsim_delay_ms(86400000);\n"
                     "    lcdsim_pin_write(7, lcdsim_millis() == 86400000);\n"
                     "    for (;;) lcdsim_delay_us(1); }\n");
    socket_record(&mcu, "7");
    socket_start(&mcu, SECONDS(1000000));
    ck_assert_uint_eq(mcu.edge_count, 3);
    ck_assert_int_eq(mcu.edges[1] - mcu.edges[0], MICROSECONDS(40) + 2 * 250);
    socket_expect_place(&mcu, &mcu.first_place, "main.c:3");
    socket_close(&mcu);
}

START_TEST(the_i2c_master_clocks_its_usual_pins)
{
    socket_open(&mcu, "generic",
                GPIO "#include <stdio.h>\nint main(void) { uint8_t byte = 1;\n"
                     "    if (lcdsim_i2c_write(0x27, &byte, 1) == LCDSIM_I2C_ADDRESS_NACK)\n"
                     "        puts(\"nobody\"); }\n");
    socket_record(&mcu, mcu_usual_scl(mcu.mcu));
    net_mask sda = socket_wire(&mcu, mcu_usual_sda(mcu.mcu));
    board_drive(&mcu.probe, (struct drive){.pull_up = mcu.recorded | sda});
    mcu.edge_count = 0;
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_uint_eq(mcu.edge_count, 1 + 2 * 9 + 1);
    ck_assert_int_eq(mcu.edges[3] - mcu.edges[1], MICROSECONDS(10));
    ck_assert_str_eq(text_string(&mcu.log), "uart: nobody\n");
    socket_close(&mcu);
}

START_TEST(a_pin_that_does_not_exist_is_a_fault)
{
    socket_open(&mcu, "generic", GPIO "int main(void) { lcdsim_port_write(60, 8, 0); }\n");
    socket_start(&mcu, SECONDS(1));
    ASSERT_HAS(mcu.host->fault, "pin 64");
    socket_expect_place(&mcu, &mcu.host->fault_place, "main.c:2");
    socket_close(&mcu);
}

START_TEST(native_calls_work_the_selected_board)
{
    struct board boards[2];
    struct host *hosts[2];
    net_mask net = 0;
    for (size_t i = 0; i < 2; i++) {
        board_init(&boards[i]);
        hosts[i] = firmware_open_native(&boards[i]);
        firmware_connect(hosts[i], 3, net = board_add_net(&boards[i]));
        hosts[i]->reset(hosts[i], MILLISECONDS(50));
    }
    firmware_select_native(hosts[0]);
    lcdsim_pin_mode(3, LCDSIM_INPUT_PULLUP);
    ck_assert_uint_eq(lcdsim_port_read(2, 4), 0x2);
    ck_assert(boards[0].level & net);
    ck_assert(!(boards[1].level & net));
    ck_assert_int_eq(boards[0].now, MILLISECONDS(50) + 2 * 250);

    int line = (lcdsim_pin_write(99, true), __LINE__);
    struct strings stack = {0};
    hosts[0]->describe(hosts[0], &hosts[0]->fault_place, &stack);
    ck_assert_uint_gt(stack.count, 0);
    char ending[64];
    snprintf(ending, sizeof ending, "test_generic.c:%d", line);
    ASSERT_HAS(stack.items[0], ending);
    strings_free(&stack);
    for (size_t i = 0; i < 2; i++)
        hosts[i]->destroy(hosts[i]);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, delays_are_exact_and_long_ones_are_free);
    tcase_add_test(tests, the_i2c_master_clocks_its_usual_pins);
    tcase_add_test(tests, a_pin_that_does_not_exist_is_a_fault);
    tcase_add_test(tests, native_calls_work_the_selected_board);
}
