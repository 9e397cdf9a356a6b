/* The peer for firmware: runs fixtures/row.c's binary under simavr, with simavr's own display.
 * Usage: bench_simavr_row FILE.elf SECONDS. It prints the top row. */
#include <sim_avr.h>

#include <avr_ioport.h>
#include <hd44780.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { CLOCK_HZ = 16000000, COLUMNS = 16 };

static avr_irq_t *pin(avr_t *avr, uint8_t port, int32_t number)
{
    return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ((uint32_t)port), number);
}

/* The part ignores its data pins while it answers a read, and would keep their earlier levels. */
static void follow_data(avr_irq_t *irq, uint32_t value, void *context)
{
    hd44780_t *lcd = context;
    lcd->pinstate = (uint16_t)((lcd->pinstate & ~(1U << irq->irq)) | value << irq->irq);
}

static void wire(avr_t *avr, hd44780_t *lcd)
{
    for (int32_t i = 0; i < 4; i++) {
        avr_connect_irq(pin(avr, 'D', 4 + i), lcd->irq + IRQ_HD44780_D4 + i);
        avr_connect_irq(lcd->irq + IRQ_HD44780_D4 + i, pin(avr, 'D', 4 + i));
        avr_irq_register_notify(lcd->irq + IRQ_HD44780_D4 + i, follow_data, lcd);
    }
    avr_connect_irq(pin(avr, 'D', 0), lcd->irq + IRQ_HD44780_RS);
    avr_connect_irq(pin(avr, 'D', 1), lcd->irq + IRQ_HD44780_E);
    avr_connect_irq(pin(avr, 'B', 0), lcd->irq + IRQ_HD44780_RW);
    /* Or the part hears its own answer to a read on this IRQ, and takes RW to have fallen. */
    lcd->irq[IRQ_HD44780_ALL].hook = NULL;
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    static hd44780_t lcd;
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0)
        return EXIT_FAILURE;
    firmware.frequency = CLOCK_HZ;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    hd44780_init(avr, &lcd, COLUMNS, 2);
    wire(avr, &lcd);

    avr_cycle_count_t cycles = strtoull(argv[2], NULL, 10) * CLOCK_HZ;
    while (avr->cycle < cycles)
        if (avr_run(avr) != cpu_Running)
            return EXIT_FAILURE;
    return fwrite(lcd.vram, COLUMNS, 1, stdout) == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
