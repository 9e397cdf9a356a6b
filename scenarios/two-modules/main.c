/* Two PCF2116 modules on one bus, with an operation every half second. */
#include "module.h"
#include "twi.h"

#include <util/delay.h>

static struct module upper = {.sa0 = 0, .rows = 1}, lower = {.sa0 = 1, .rows = 2};

static void linger(void)
{
    _delay_ms(500);
}

static void write_texts(void)
{
    module_put(&upper, 'A');
    module_put(&lower, 'B');
    linger();
    module_print(&upper, ": SA0 is low");
    module_print(&lower, ": SA0 is high");
    linger();
    module_move(&lower, 1, 3);
    linger();
}

static void copy_a_word(void)
{
    char word[4];
    module_move(&upper, 0, 10);
    module_read(&upper, word, sizeof word - 1);
    module_print(&lower, "A says ");
    module_print(&lower, word);
    linger();
}

static void work_the_controls(void)
{
    module_blink_on(&lower);
    linger();
    module_home(&lower);
    linger();
    module_blink_off(&lower);
    linger();
    module_off(&upper);
    linger();
    module_on(&upper);
    linger();
    module_clear(&lower);
    linger();
}

int main(void)
{
    twi_init();
    for (;;) {
        module_init(&upper);
        module_init(&lower);
        linger();
        module_on(&upper);
        module_on(&lower);
        linger();
        write_texts();
        copy_a_word();
        work_the_controls();
    }
}
