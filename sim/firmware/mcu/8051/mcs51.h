/* The 8051 and 8052: four quasi-bidirectional ports, timers 0 to 2, INT0 and INT1, two interrupt
 * priorities, and the UART's transmitter.
 *
 * Not modelled: UART reception, timer 2's pins, idle and power-down, the external bus, the ALU's
 * flags, and what derivatives add. */
#pragma once

#include "firmware/counter.h"
#include "firmware/machine.h"

enum sfr {
    PCON = 0x87,
    TCON = 0x88,
    TMOD = 0x89,
    TL0 = 0x8A,
    TL1 = 0x8B,
    TH0 = 0x8C,
    TH1 = 0x8D,
    AUXR = 0x8E,
    SCON = 0x98,
    SBUF = 0x99,
    IE = 0xA8,
    IP = 0xB8,
    T2CON = 0xC8,
    RCAP2L = 0xCA,
    RCAP2H = 0xCB,
    TL2 = 0xCC,
    TH2 = 0xCD,
    PSW = 0xD0,
};

enum {
    IT0 = 0x01,
    IE0 = 0x02,
    IT1 = 0x04,
    IE1 = 0x08,
    TR0 = 0x10,
    TF0 = 0x20,
    TR1 = 0x40,
    TF1 = 0x80
};
enum { CP_RL2 = 0x01, C_T2 = 0x02, TR2 = 0x04, TCLK = 0x10, RCLK = 0x20, EXF2 = 0x40, TF2 = 0x80 };
enum { RI = 0x01, TI = 0x02 };
enum { PIN_INT0 = 0x04, PIN_T0 = 0x10 }; /* of P3; those of INT1 and T1 are one bit higher */
enum { CLOCKS_PER_CYCLE = 12 };

/* In mode 3, TH0 is a timer of its own. */
enum { TIMER_0, TIMER_1, TIMER_2, TIMER_0_HIGH, TIMER_COUNT };

struct mcs51 {
    struct machine *machine;
    struct counter timers[TIMER_COUNT];
    struct part transmitter;
    uint8_t p3;         /* its pins, as last seen */
    uint8_t in_service; /* a bit for each priority */
};

void mcs51_update_interrupts(struct mcs51 *chip);

void mcs51_attach_timers(struct mcs51 *chip);
/* The timers' registers are brought up to date, read or changed, and then put into effect. */
void mcs51_update_timers(struct mcs51 *chip);
void mcs51_configure_timers(struct mcs51 *chip);
void mcs51_count_edges(struct mcs51 *chip, uint8_t fallen);
uint32_t mcs51_clocks_per_bit(const struct mcs51 *chip); /* of the UART; 0 without a clock */
