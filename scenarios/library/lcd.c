#include "lcd.h"

#include <lcdsim/gpio.h>

enum { FUNCTION_SET = 0x28, DISPLAY_ON = 0x0C, MOVE_RIGHT = 0x06, CLEAR = 0x01, MOVE_TO = 0x80 };

static void send_nibble(bool rs, uint8_t nibble)
{
    lcdsim_pin_write(LCD_RS, rs);
    lcdsim_port_write(LCD_D4, 4, nibble);
    lcdsim_pin_write(LCD_E, true);
    lcdsim_delay_us(1);
    lcdsim_pin_write(LCD_E, false);
}

static void send_byte(bool rs, uint8_t byte)
{
    send_nibble(rs, byte >> 4);
    send_nibble(rs, byte & 0x0F);
    lcdsim_delay_us(60);
}

void lcd_init(void)
{
    lcdsim_pin_mode(LCD_RS, LCDSIM_OUTPUT);
    lcdsim_pin_mode(LCD_E, LCDSIM_OUTPUT);
    lcdsim_port_mode(LCD_D4, 4, LCDSIM_OUTPUT);
    lcdsim_delay_ms(50);

    /* Three 3s reach 8-bit mode from any state; the 2 then selects four bits. */
    static const uint8_t wake_up[] = {3, 3, 3, 2};
    for (size_t i = 0; i < sizeof wake_up; i++) {
        send_nibble(false, wake_up[i]);
        lcdsim_delay_ms(5);
    }
    lcd_command(FUNCTION_SET);
    lcd_command(MOVE_RIGHT);
    lcd_clear();
    lcd_command(DISPLAY_ON);
}

void lcd_command(uint8_t command)
{
    send_byte(false, command);
}

void lcd_clear(void)
{
    lcd_command(CLEAR);
    lcdsim_delay_ms(3);
}

void lcd_move_to(uint8_t row, uint8_t column)
{
    lcd_command((uint8_t)(MOVE_TO | row << 6 | column));
}

void lcd_print(const char *text)
{
    for (; *text; text++)
        send_byte(true, (uint8_t)*text);
}
