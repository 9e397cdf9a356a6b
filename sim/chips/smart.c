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

/* A 40x4 keeps two rows in each of two controllers. */
static struct controller *controller_of(struct display *display, uint8_t *row)
{
    uint8_t index = display->config.controller_count > 1 ? *row / 2 : 0;
    *row = (uint8_t)(*row - 2 * index);
    return &display->controllers[index];
}

uint8_t *smart_code_at(struct display *display, int32_t column, int32_t row)
{
    uint8_t own_row = (uint8_t)row;
    struct controller *controller = controller_of(display, &own_row);
    return &controller->ddram[smart_cell(display, (uint8_t)column, own_row)];
}

void smart_show(struct display *display, uint8_t column, uint8_t row)
{
    struct controller *controller = controller_of(display, &row);
    controller->address = ddram_address(controller->lines, smart_cell(display, column, row));
    controller->transfers++;
    controller->on_change(controller->context);
}
