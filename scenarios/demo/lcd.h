/* A 20x4 HD44780 on four data lines, with RW grounded. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

void lcd_init(void);
void lcd_show_cursor(bool shown);
void lcd_define(uint8_t code, const uint8_t rows[8]); /* call lcd_move before the next lcd_put */
void lcd_move(uint8_t row, uint8_t column);
void lcd_put(uint8_t code);
