#include "socket.h"

#include <stdlib.h>
#include <string.h>

static struct socket mcu;

static void open_sketch(const char *source)
{
    put_file("main.ino", source);
    socket_open_sources(&mcu, "arduino", "main.ino");
}

static void expect_log(const char *lines)
{
    ck_assert_str_eq(mcu.host->fault, "");
    ck_assert_str_eq(text_string(&mcu.log), lines);
}

static void expect_gap(size_t edge, sim_time least, sim_time most)
{
    ck_assert_int_ge(mcu.edges[edge + 1] - mcu.edges[edge], least);
    ck_assert_int_le(mcu.edges[edge + 1] - mcu.edges[edge], most);
}

START_TEST(pins_have_the_boards_names)
{
    const struct mcu_model *uno = mcu_find("arduino");
    ck_assert_int_eq(mcu_find_pin(uno, "13"), 13);
    ck_assert_int_eq(mcu_find_pin(uno, "d13"), 13);
    ck_assert_int_eq(mcu_find_pin(uno, "A4"), 18);
    ck_assert_int_eq(mcu_find_pin(uno, "A6"), -1);
    ck_assert_int_eq(mcu_find_pin(uno, "20"), -1);
}

/* 16807 is the first number of Park and Miller's generator. */
START_TEST(the_core_behaves_as_its_reference_says)
{
    workbench_use_compiler(_i);
    open_sketch(
        "#include <EEPROM.h>\n#include <SPI.h>\n#include <WProgram.h>\n#include <Wire.h>\n"
        "#if ARDUINO < 10000 || defined __AVR__\n#error\n#endif\n"
        "#define SHOW(...) Serial.print(__VA_ARGS__), Serial.print(' ')\n"
        "const char one[] PROGMEM = \"one\", *const table[] PROGMEM = {0, one};\n"
        "const byte narrowed[] = {-1, B00101};\n"
        "struct Echo : Print { size_t write(uint8_t c) { Serial.write(c); } virtual ~Echo() {} };\n"
        "struct Refusing : Print { size_t write(uint8_t c) { Serial.write(c); return 0; } };\n"
        "int silent() {}\n"
        "int next() { static int n = digitalRead(4) + 7; return n++; }\n"
        "void setup() { Serial.begin(115200); while (!Serial);\n"
        "  SHOW(-12); SHOW(255, HEX); SHOW(-1, HEX); SHOW(narrowed[1], BIN); SHOW(-1.999);\n"
        "  SHOW(3.14159, 3); SHOW(1e10); SHOW(F(\"flash\"));\n"
        "  Serial.println((char *)pgm_read_word(&table[1]));\n"
        "  String s = \" a\" + String(10, HEX) + 2 + 'c' + 1.5 + \" \"; s.trim();\n"
        "  s.replace(\"aa\", \"b\"); SHOW(s); SHOW(s.indexOf('c')); SHOW(s == \"b2c1.50\");\n"
        "  Serial.println(s.substring(1, 2).toInt());\n"
        "  Echo *echo = new Echo; echo->print(\"all\"); delete echo; Refusing().print(\"12\");\n"
        "  char *literal = (char *)\"ab\"; *literal = ' '; SHOW(literal);\n"
        "  next(); SHOW(next()); Serial.println(silent());\n"
        "  EEPROM.put(2, 1234); int kept; SHOW(EEPROM.get(2, kept)); SHOW(EEPROM[9]);\n"
        "  SHOW(random(100000)); SHOW(map(5, 0, 10, 100, 0)); SHOW(analogRead(A0));\n"
        "  pinMode(A0, OUTPUT); Serial.println(analogRead(0));\n"
        "  Wire.begin(); Wire.beginTransmission(0x27); int taken = 0;\n"
        "  for (int i = 0; i < 40; i++) taken += Wire.write(0);\n"
        "  SHOW(taken); SHOW(Wire.endTransmission()); SHOW(Wire.requestFrom(0x27, 1));\n"
        "  Serial.println(Wire.read()); }\n"
        "void loop() {}\n");
    socket_record(&mcu, "A5");
    socket_wire(&mcu, "A4");
    socket_start(&mcu, SECONDS(1000000)); /* which only an idle loop() gets through */
    expect_log("uart: -12 FF FFFFFFFF 101 -2.00 3.142 ovf flash one\n"
               "uart: b2c1.50 2 1 2\n"
               "uart: all1 b 8 0\n"
               "uart: 1234 255 16807 50 1023 0\n"
               "uart: 32 2 0 -1\n");
    expect_gap(2, MICROSECONDS(4), MICROSECONDS(6));
    ck_assert_int_eq(mcu.edges[4] - mcu.edges[2], MICROSECONDS(10));
    socket_close(&mcu);
}

START_TEST(constructors_and_calls_take_the_boards_time)
{
    open_sketch("struct Early { Early() { pinMode(9, OUTPUT); delayMicroseconds(5000);\n"
                "    digitalWrite(9, HIGH); } } early;\n"
                "void setup() { digitalWrite(9, LOW); digitalWrite(9, HIGH);\n"
                "    delayMicroseconds(16384 + 100); PORTB &= ~_BV(PB1); PINB = 2;\n"
                "    analogWrite(9, 51); delay(3); tone(9, 1000, 2); }\n"
                "void loop() {}\n");
    socket_record(&mcu, "9");
    socket_start(&mcu, SECONDS(1));
    ck_assert_int_ge(mcu.edges[0], MICROSECONDS(5000));
    ck_assert_int_le(mcu.edges[0], MICROSECONDS(5015));
    expect_gap(1, 4400, 5900); /* the real core takes 5.8 µs on a PWM pin, and 98.8 µs below */
    expect_gap(2, MICROSECONDS(98), MICROSECONDS(100));
    expect_gap(3, 1, 250);
    expect_gap(5, MICROSECONDS(1632), MICROSECONDS(1632)); /* four fifths of 1/490 s */
    expect_gap(6, MICROSECONDS(408), MICROSECONDS(408));
    expect_gap(8, MICROSECONDS(500), MICROSECONDS(500));
    ck_assert_uint_eq(mcu.edge_count, 13);
    socket_close(&mcu);
}

START_TEST(tabs_and_libraries_are_found_as_the_ide_finds_them)
{
    setenv("HOME", "home", 1);
    put_file("Clock/Clock.ino", "#include <Outer.h>\n"
                                "#ifdef ESP32\n#include <Unused.h>\n#endif\n"
                                "struct Pin { int number; } pin = {outer()};\n"
                                "void setup() { pinMode(7, OUTPUT);\n"
                                "    raise(pin); Serial.println(twice(21)); }\n"
                                "template <typename T> T twice(T n) { return 2 * n; }\n");
    put_file("Clock/A.pde", "void loop() {}\n"
                            "static void raise(const Pin &pin)\n"
                            "{ Toggler(pin.number).print(1); }\n");
    put_file("shelf/Outer/Outer.h",
             "#include <Arduino.h>\n#include <../Wire/Wire.h>\nint outer();\n"
             "struct Toggler : Print { int n; Toggler(int n) : n(n) {}\n"
             "    size_t write(uint8_t) { digitalWrite(n, HIGH); return 1; } };\n");
    put_file("shelf/Outer/utility/outer.cpp",
             "#include <Inner.h>\nint outer() { return inner(); }\n");
    put_file("shelf/Outer/examples/broken.cpp", "#error\n");
    put_file("shelf/Unused/Unused.h", "");
    put_file("shelf/Unused/Unused.cpp", "#error\n");
    put_file("home/Arduino/libraries/Inner/src/Inner.h", "extern \"C\" int inner();\n");
    put_file("home/Arduino/libraries/Inner/src/deep/inner.c", "int inner() { return 7; }\n");
    socket_open_sources(&mcu, "arduino", "Clock/Clock.ino shelf");
    socket_record(&mcu, "7");
    socket_start(&mcu, SECONDS(1));
    expect_log("uart: 42\n");
    socket_expect_place(&mcu, &mcu.first_place,
                        "shelf/Outer/Outer.h:5 Clock/A.pde:3 Clock/Clock.ino:7");
    socket_close(&mcu);
}

START_TEST(a_librarys_own_example_is_the_sketch)
{
    put_file("shelf/Lib/Lib.h", "#include <Arduino.h>\n");
    put_file("shelf/Lib/stray.ino", "#error\n");
    put_file("shelf/Lib/examples/Demo/Demo.ino", "#include <Lib.h>\nvoid setup() {}\n");
    put_file("main.cpp", "#include <Arduino.h>\n");
    struct firmware_spec spec = {0};
    strings_add(&spec.sources, "main.cpp");
    ck_assert_ptr_eq(firmware_infer_mcu(&spec), mcu_find("arduino"));
    strings_free(&spec.sources);

    strings_add(&spec.sources, "shelf/Lib/examples/Demo");
    strings_add(&spec.sources, "shelf");
    spec.mcu = firmware_infer_mcu(&spec);
    ck_assert_ptr_eq(spec.mcu, mcu_find("arduino"));
    struct board board;
    struct error error;
    board_init(&board);
    ck_assert_ptr_null(firmware_open(&board, &spec, NULL, &error));
    ck_assert_str_eq(error.message, "error: the sketch does not define loop()");
    board_free(&board);
    strings_free(&spec.sources);
}

START_TEST(what_cannot_work_is_named)
{
    open_sketch("struct Early { Early() { delay(1); } } early;\n"
                "int main() { init(); while (!Serial.available()); }\n");
    socket_start(&mcu, SECONDS(1));
    mcu.host->finish(mcu.host);
    ck_assert_str_eq(mcu.host->fault, "");
    ck_assert_uint_eq(mcu.board.findings.count, 2);
    ASSERT_HAS(mcu.board.findings.items[0].summary, "hangs on an Uno");
    ASSERT_HAS(mcu.board.findings.items[1].summary, "input from Serial");
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, pins_have_the_boards_names);
    tcase_add_loop_test(tests, the_core_behaves_as_its_reference_says, 0, 2);
    tcase_add_test(tests, constructors_and_calls_take_the_boards_time);
    tcase_add_test(tests, tabs_and_libraries_are_found_as_the_ide_finds_them);
    tcase_add_test(tests, a_librarys_own_example_is_the_sketch);
    tcase_add_test(tests, what_cannot_work_is_named);
}
