/* Counts seconds on an HD44780 behind a PCF8574. A button on GP15 starts again from zero. */
#include "hardware/i2c.h"
#include "pico/stdlib.h"

#include <stdio.h>

enum { ADDRESS = 0x27, BUTTON = 15 };
enum { RS = 0x01, E = 0x04, BACKLIGHT = 0x08 };

static volatile uint32_t seconds;

static void send_nibble(uint8_t nibble, uint8_t rs)
{
    uint8_t port = (uint8_t)(nibble << 4 | BACKLIGHT | rs);
    uint8_t pulse[] = {port, port | E, port};
    i2c_write_blocking(i2c_default, ADDRESS, pulse, sizeof pulse, false);
}

static void send(uint8_t byte, uint8_t rs)
{
    send_nibble(byte >> 4, rs);
    send_nibble(byte & 0x0F, rs);
}

static void show(uint8_t row, const char *text)
{
    send(0x80 | row << 6, 0);
    while (*text)
        send(*text++, RS);
}

static void init_display(void)
{
    i2c_init(i2c_default, 100 * 1000);
    gpio_set_function(PICO_DEFAULT_I2C_SDA_PIN, GPIO_FUNC_I2C);
    gpio_set_function(PICO_DEFAULT_I2C_SCL_PIN, GPIO_FUNC_I2C);
    gpio_pull_up(PICO_DEFAULT_I2C_SDA_PIN);
    gpio_pull_up(PICO_DEFAULT_I2C_SCL_PIN);
    sleep_ms(50);
    for (int i = 0; i < 3; i++) {
        send_nibble(3, 0);
        sleep_ms(5);
    }
    send_nibble(2, 0);
    send(0x28, 0);
    send(0x0C, 0);
    send(0x06, 0);
    send(0x01, 0);
    sleep_ms(3);
}

static bool count_second(repeating_timer_t *timer)
{
    seconds++;
    return true;
}

static void restart(uint pin, uint32_t events)
{
    seconds = 0;
}

int main(void)
{
    init_display();
    show(0, "Pico uptime");

    gpio_init(BUTTON);
    gpio_pull_up(BUTTON);
    gpio_set_irq_enabled_with_callback(BUTTON, GPIO_IRQ_EDGE_FALL, true, restart);
    repeating_timer_t timer;
    add_repeating_timer_ms(-1000, count_second, NULL, &timer);

    while (true) {
        char text[17];
        uint32_t shown = seconds;
        snprintf(text, sizeof text, "%5lu s", shown);
        show(1, text);
        while (seconds == shown)
            tight_loop_contents();
    }
}
