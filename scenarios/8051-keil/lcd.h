#ifndef LCD_H
#define LCD_H

void lcd_init(void);
void lcd_move(unsigned char row, unsigned char column);
void lcd_put(char character);
void lcd_print(char code *text);

#endif
