#include <lcdsim/gpio.h>
#include <lcdsim/lcdsim.h>

int main()
{
    const char *const settings[] = {"display=hd44780-20x4", "display.bus=pcf8574", nullptr};
    lcdsim *board = lcdsim_open(settings);
    const uint8_t dark = 0x00;
    bool works = board && lcdsim_is_set(board, LCDSIM_BACKLIGHT) &&
                 lcdsim_i2c_write(0x27, &dark, 1) == LCDSIM_I2C_OK &&
                 !lcdsim_is_set(board, LCDSIM_BACKLIGHT);
    lcdsim_close(board);
    return works ? 0 : 1;
}
