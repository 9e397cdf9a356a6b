/* Included ahead of every unit of the firmware: what the token pass refers to. */
#pragma once

#ifdef __cplusplus
extern "C" {
extern volatile bool __lcdsim_bits[];
#else
extern volatile _Bool __lcdsim_bits[]; /* by bit address */
#endif

extern volatile unsigned char __lcdsim_io[]; /* the registers, by address */
/* The same registers as the left side of |=, &=, ^= and the like. The 8051's read-modify-write
 * instructions read a port's latch, where all others read its pins. */
extern volatile unsigned char __lcdsim_latches[];

/* One of these is called once a turn of every loop: the second where the condition is absent or a
 * true constant. Firmware that rests in such a loop has ended, and is not stuck. */
void __lcdsim_loop(void);
void __lcdsim_endless_loop(void);
void __lcdsim_priced_loop(unsigned cycles);
/* Of a loop that the target's compiler deletes when it optimises. */
void __lcdsim_empty_loop(unsigned cycles);

/* One of these opens a statement that has a price. */
void __lcdsim_spend(unsigned cycles);
void __lcdsim_begin_empty_loop(unsigned cycles);

void __lcdsim_nop(void);
void __lcdsim_assembly(const char *text); /* stands for assembly that cannot be run */

#ifdef __AVR__
void __lcdsim_avr_delay(double cycles);
void __lcdsim_avr_sleep(void);
void __lcdsim_avr_feed_watchdog(void);
#endif

#ifdef __cplusplus
}
#endif
