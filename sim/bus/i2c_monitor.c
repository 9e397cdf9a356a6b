#include "bus/i2c_monitor.h"

#include "bus/i2c_edges.h"

#include <stdio.h>

/* Some drivers never send STOP, so a long line also ends at a repeated START. */
enum { LONG_LINE = 600, LONGEST_WORD = 16 };

static void add_word(struct i2c_monitor *monitor, const char *word)
{
    if (monitor->length + LONGEST_WORD > sizeof monitor->line)
        i2c_monitor_flush(monitor);
    monitor->length += (size_t)snprintf(monitor->line + monitor->length, LONGEST_WORD, "%s%s",
                                        monitor->length ? " " : "", word);
}

static void take_bit(struct i2c_monitor *monitor, bool bit)
{
    monitor->bits = (uint16_t)(monitor->bits << 1 | bit);
    if (++monitor->bit_count < 9)
        return;
    uint8_t byte = (uint8_t)(monitor->bits >> 1);
    char word[8];
    if (monitor->at_address)
        snprintf(word, sizeof word, "%02X%c %c", byte >> 1, byte & 1 ? 'R' : 'W', bit ? 'N' : 'A');
    else
        snprintf(word, sizeof word, "%02X %c", byte, bit ? 'N' : 'A');
    add_word(monitor, word);
    monitor->at_address = false;
    monitor->bit_count = 0;
}

static void on_change(struct part *part, net_mask changed)
{
    struct i2c_monitor *monitor = CONTAINER_OF(part, struct i2c_monitor, part);
    net_mask level = part->board->level;
    enum i2c_edge edge = i2c_edge(level, changed, monitor->scl, monitor->sda);
    if (edge == EDGE_START && !part->board->starting) {
        if (monitor->length > LONG_LINE)
            i2c_monitor_flush(monitor);
        add_word(monitor, monitor->in_transaction ? "Sr" : "S");
        monitor->in_transaction = monitor->at_address = true;
        monitor->bit_count = 0;
    } else if (edge == EDGE_STOP && monitor->in_transaction) {
        add_word(monitor, "P");
        i2c_monitor_flush(monitor);
        monitor->in_transaction = false;
    } else if (edge == EDGE_CLOCK_ROSE && monitor->in_transaction) {
        take_bit(monitor, level & monitor->sda);
    }
}

void i2c_monitor_attach(struct i2c_monitor *monitor, struct board *board, net_mask scl,
                        net_mask sda)
{
    *monitor = (struct i2c_monitor){
        .part = {.on_change = on_change, .watch = scl | sda}, .scl = scl, .sda = sda};
    board_attach(board, &monitor->part);
}

void i2c_monitor_flush(struct i2c_monitor *monitor)
{
    if (monitor->length > 0)
        BOARD_LOG(monitor->part.board, "i2c", "%s", monitor->line);
    monitor->length = 0;
}
