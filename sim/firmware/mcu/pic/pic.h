/* Microchip's 8-bit PICs. All parts share one register map, which include/lcdsim_pic/ repeats. Its
 * addresses are lcdsim's own, but PORT, LAT and TRIS lie as far apart as on the chip. */
#pragma once

#include "bus/i2c_master.h"
#include "firmware/counter.h"
#include "firmware/machine.h"
#include "firmware/mcu/pic/calls.h"
#include "firmware/mcu/pic/parts.h"

enum pic_register {
    PORTA = 0x00,
    LATA_18 = 0x09,
    TRISA_18 = 0x12,
    TRISA_16 = 0x80,
    LATA_16 = 0x100,
    ANSELA = 0x180,
    INTCON = 0x20,
    OPTION = 0x21, /* and the PIC18's INTCON2, which has the same two top bits */
    T0CON = 0x22,
    INTCON3 = 0x23,
    RCON = 0x24,
    WPUB = 0x25,
    CMCON = 0x26,
    OSCCON = 0x27,
    OSCSTAT = 0x28,
    OSCCON2 = 0x29,
    ANSEL = 0x2A,
    ANSELH = 0x2B,
    STATUS = 0x2C,
    PIR1 = 0x30,
    PIR2,
    PIR3,
    PIR4,
    PIE1 = 0x34,
    IPR1 = 0x38,
    TMR0L = 0x40,
    TMR0H,
    TMR1L,
    TMR1H,
    TMR2,
    PR2,
    T1CON,
    T2CON,
    ADRESL = 0x48,
    ADRESH,
    ADCON0,
    ADCON1,
    ADCON2,
    TXREG = 0x50,
    TXSTA,
    RCSTA,
    RCREG,
    SPBRG,
    SPBRGH,
    BAUDCON,
    EECON1 = 0x58,
    MSSP1 = 0x60,
    MSSP2 = 0x68,
    MSSP_END = 0x70,
};

enum { PORT_A, PORT_B, PORT_C, PORT_D, PORT_E, PORT_COUNT };
enum { RBIF = 0x01, INTF = 0x02, TMR0IF = 0x04, RBIE = 0x08, INTE = 0x10, PEIE = 0x40, GIE = 0x80 };
enum { TMR1IF = 0x01, TMR2IF = 0x02, SSPIF = 0x08, TXIF = 0x10, RCIF = 0x20, ADIF = 0x40 };
enum { CLOCKS_PER_CYCLE = 4, TIMER_COUNT = 3, MSSP_COUNT = 2 };

/* What decides which pins are analog. */
enum pic_analog { BY_PCFG_TABLE, BY_PCFG_COUNT, BY_CHANNEL, BY_PORT, BY_COMPARATORS };

struct pic_mssp_wiring {
    uint8_t port, scl, sda;
    struct field done, collision; /* the mask is 0 where the part lacks this MSSP */
};

struct pic_family {
    bool is_pic18;
    enum pic_analog analog;
    uint8_t ansel[PORT_COUNT];      /* after reset, where it goes by port */
    uint8_t input_only[PORT_COUNT]; /* or absent */
    bool ra4_open_drain;
    uint8_t osccon, osccon_ready; /* after reset; the bits that tell of a stable clock */
    struct pic_mssp_wiring mssp[MSSP_COUNT];
};

struct pic_mssp {
    struct i2c_master master;
    struct pic *chip;
    const struct pic_mssp_wiring *wiring;
    uint8_t *sfr;
};

struct pic {
    struct machine *machine;
    const struct pic_family *family;
    uint8_t *sfr;
    struct counter timers[TIMER_COUNT];
    struct pic_mssp mssp[MSSP_COUNT];
    struct part transmitter, converter;
    uint8_t unsent;        /* bytes in TXREG and the shift register */
    unsigned unseen_reads; /* of a PORT, since one was last stored */
    bool int_pin;          /* as last seen */
};

void pic_update_interrupts(struct pic *chip);
void pic_raise(struct pic *chip, struct field flag);

void pic_reset_ports(struct pic *chip);
void pic_drive_ports(struct pic *chip);
uint8_t pic_port_levels(const struct pic *chip, size_t port);
uint8_t pic_load_port(struct pic *chip, struct field field, bool latch);
void pic_store_port(struct pic *chip, size_t port, uint8_t value);
void pic_make_portb_digital(struct pic *chip);

void pic_attach_timers(struct pic *chip);
/* The timers' registers are brought up to date, read or changed, and then put into effect. */
void pic_update_timers(struct pic *chip);
void pic_configure_timers(struct pic *chip);

void pic_attach_mssp(struct pic *chip, size_t index);
/* `offset` counts from the MSSP's first register. */
uint8_t pic_load_mssp(struct pic_mssp *mssp, uint32_t offset, bool latch);
void pic_store_mssp(struct pic_mssp *mssp, uint32_t offset, uint8_t value);

void pic_attach_uart(struct pic *chip);
void pic_transmit(struct pic *chip, uint8_t byte);
void pic_update_uart(struct pic *chip);

void pic_attach_adc(struct pic *chip);
void pic_update_adc(struct pic *chip);

/* The members of `struct mcu_model` that all parts share. */
extern const struct pic_calls pic_calls;
void pic_attach(struct machine *machine);
void pic_detach(struct machine *machine);
void pic_reset(struct machine *machine);
uint8_t pic_load(struct machine *machine, struct field field, bool latch);
void pic_store(struct machine *machine, uint32_t address, uint8_t value);
void pic_pins_changed(struct machine *machine);
void pic_take_interrupt(struct machine *machine);
bool pic_can_wake(const struct machine *machine);
const char *pic_unmodelled(struct field field);
