#include "socket.h"

#define XE167 "#include <XE16xREGS.H>\n"

static struct socket mcu;

START_TEST(each_pin_does_what_its_control_register_says)
{
    socket_open(&mcu, "xe167",
                XE167 "void main(void) { P0_OUT = 0x05;\n"
                      "    P0_IOCR00 = P0_IOCR01 = 0x80; P0_IOCR02 = P0_IOCR03 = 0xC0;\n"
                      "    P0_IOCR04 = 0x20; P0_IOCR05 = 0x10; }\n");
    net_mask p0 = socket_wire_port(&mcu, "P0");
    socket_start(&mcu, MILLISECONDS(1));
    struct drive drive = board_drive_of_others(&mcu.probe);
    ck_assert_uint_eq(drive.high / p0, 0x01);
    ck_assert_uint_eq(drive.low / p0, 0x0A);
    ck_assert_uint_eq(drive.pull_up / p0, 0x10);
    ck_assert_uint_eq(drive.pull_down / p0, 0x20);
    socket_close(&mcu);
}

START_TEST(inputs_are_read_by_word_and_by_bit)
{
    socket_open(&mcu, "xe167",
                XE167 "void main(void) { P10_IOCR15 = 0x80;\n"
                      "    if (P0_IN == 0xA5 && P0_IN_P2 && !P0_IN_P1) P10_OUT_P15 = 1;\n"
                      "    P10_OMRH = 0x8000; P10_OMRH = 0x8080; }\n");
    net_mask p0 = socket_wire_port(&mcu, "P0");
    socket_record(&mcu, "P10.15");
    board_output(&mcu.probe, 0xFF * p0, 0xA5 * p0);
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_uint_eq(mcu.edge_count, 3);
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_pin_does_what_its_control_register_says);
    tcase_add_test(tests, inputs_are_read_by_word_and_by_bit);
}
