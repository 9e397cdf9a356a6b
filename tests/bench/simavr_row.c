/* The peer for firmware: runs fixtures/row.c's binary under simavr, with simavr's own display.
 * Usage: bench_simavr_row FILE.elf SECONDS. It prints the top row. */
#include <sim_avr.h>

#include <avr_ioport.h>
#include <hd44780.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { CLOCK_HZ = 16000000, COLUMNS = 16 };

static avr_irq_t *pin(avr_t *avr, int32_t number)
{
    return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), number);
}

static void wire(avr_t *avr, hd44780_t *lcd)
{
    for (int32_t i = 0; i < 4; i++) {
        avr_connect_irq(pin(avr, i), lcd->irq + IRQ_HD44780_D4 + i);
        avr_connect_irq(lcd->irq + IRQ_HD44780_D4 + i, pin(avr, i));
    }
    avr_connect_irq(pin(avr, 4), lcd->irq + IRQ_HD44780_RS);
    avr_connect_irq(pin(avr, 5), lcd->irq + IRQ_HD44780_E);
    avr_connect_irq(pin(avr, 6), lcd->irq + IRQ_HD44780_RW);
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
