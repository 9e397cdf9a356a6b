#include "chips/smart.h"

uint8_t smart_cell(const struct display *display, uint8_t column, uint8_t row)
{
    return (uint8_t)(row % 2 * (DDRAM_SIZE / 2) + row / 2 * display->config.columns + column);
}

void smart_locate(const struct display *display, uint8_t cell, uint8_t *column, uint8_t *row)
{
    uint8_t along = cell % (DDRAM_SIZE / 2);
    *column = along % display->config.columns;
    *row = (uint8_t)(cell / (DDRAM_SIZE / 2) + along / display->config.columns * 2);
}

void smart_show(struct display *display, uint8_t column, uint8_t row)
{
    struct controller *controller = &display->controllers[0];
    controller->address = ddram_address(controller->lines, smart_cell(display, column, row));
    controller->transfers++;
    controller->on_change(controller->context);
}
