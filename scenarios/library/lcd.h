/* A driver for a two-line HD44780 on four data pins, with RW grounded. */
#pragma once

#include <stdint.h>

enum { LCD_RS = 0, LCD_E = 1, LCD_D4 = 4 }; /* D5 to D7 follow D4 */

void lcd_init(void);
void lcd_command(uint8_t command); /* waits long enough for all but Clear and Home */
void lcd_clear(void);
void lcd_move_to(uint8_t row, uint8_t column);
void lcd_print(const char *text);
