/* What the PIC's target code asks of the simulator. */
#pragma once

struct machine;

struct pic_calls {
    void (*delay)(struct machine *machine, unsigned cycles);
    void (*sleep)(struct machine *machine);
    void (*configure_portb_digital)(struct machine *machine);
};
