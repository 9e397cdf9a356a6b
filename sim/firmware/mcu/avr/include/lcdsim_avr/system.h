/* The core, external interrupts, the ADC, the EEPROM and the watchdog. */
#pragma once

#define SREG __lcdsim_io[0x5F]
#define SREG_I 7
#define SREG_T 6
#define SREG_H 5
#define SREG_S 4
#define SREG_V 3
#define SREG_N 2
#define SREG_Z 1
#define SREG_C 0
#define SP _SFR_MEM16(0x5D)
#define SPL __lcdsim_io[0x5D]
#define SPH __lcdsim_io[0x5E]
#define MCUCR __lcdsim_io[0x55]
#define ISC11 3
#define ISC10 2
#define ISC01 1
#define ISC00 0
#define WDRF 3
#define BORF 2
#define EXTRF 1
#define PORF 0
#define IVSEL 1
#define IVCE 0
#define ADCW ADC
#define ADEN 7
#define ADSC 6
#define ADIF 4
#define ADIE 3
#define ADPS2 2
#define ADPS1 1
#define ADPS0 0
#define REFS1 7
#define REFS0 6
#define ADLAR 5
#define MUX3 3
#define MUX2 2
#define MUX1 1
#define MUX0 0
#define ACD 7
#define ACBG 6
#define ACO 5
#define ACI 4
#define ACIE 3
#define ACIC 2
#define ACIS1 1
#define ACIS0 0
#define EERIE 3
#define EERE 0
#define WDE 3
#define WDP2 2
#define WDP1 1
#define WDP0 0

#if __LCDSIM_MEGA8 || __LCDSIM_MEGA32 || __LCDSIM_MEGAX8 || __LCDSIM_MEGA2560
#define MCUSR __lcdsim_io[0x54]
#endif

#if __LCDSIM_MEGA16 || __LCDSIM_MEGA32 || __LCDSIM_MEGAX8 || __LCDSIM_MEGA2560
#define ADATE 5
#endif

#if __LCDSIM_MEGA8 || __LCDSIM_MEGA16 || __LCDSIM_MEGA32
#define OSCCAL __lcdsim_io[0x51]
#define SM1 5
#define SM0 4
#define MCUCSR __lcdsim_io[0x54]
#define GICR __lcdsim_io[0x5B]
#define INT1 7
#define INT0 6
#define GIFR __lcdsim_io[0x5A]
#define INTF1 7
#define INTF0 6
#define SFIOR __lcdsim_io[0x50]
#define ACME 3
#define PUD 2
#define PSR2 1
#define PSR10 0
#define ADC _SFR_MEM16(0x24)
#define ADCL __lcdsim_io[0x24]
#define ADCH __lcdsim_io[0x25]
#define ADCSRA __lcdsim_io[0x26]
#define ADMUX __lcdsim_io[0x27]
#define ACSR __lcdsim_io[0x28]
#define EECR __lcdsim_io[0x3C]
#define EEMWE 2
#define EEWE 1
#define EEDR __lcdsim_io[0x3D]
#define EEAR _SFR_MEM16(0x3E)
#define EEARL __lcdsim_io[0x3E]
#define EEARH __lcdsim_io[0x3F]
#define WDTCR __lcdsim_io[0x41]
#endif

#if __LCDSIM_MEGA16 || __LCDSIM_MEGA32 || __LCDSIM_MEGA2560
#define JTD 7
#define JTRF 4
#define MUX4 4
#endif

#if __LCDSIM_MEGA8 || __LCDSIM_MEGAX8 || __LCDSIM_MEGA2560
#define WDCE 4
#endif

#if __LCDSIM_MEGAX8 || __LCDSIM_MEGA2560
#define OSCCAL __lcdsim_io[0x66]
#define PUD 4
#define SMCR __lcdsim_io[0x53]
#define SM2 3
#define SM1 2
#define SM0 1
#define SE 0
#define CLKPR __lcdsim_io[0x61]
#define CLKPCE 7
#define CLKPS3 3
#define CLKPS2 2
#define CLKPS1 1
#define CLKPS0 0
#define PRTWI 7
#define PRTIM2 6
#define PRTIM0 5
#define PRTIM1 3
#define PRSPI 2
#define PRUSART0 1
#define PRADC 0
#define GPIOR0 __lcdsim_io[0x3E]
#define GPIOR1 __lcdsim_io[0x4A]
#define GPIOR2 __lcdsim_io[0x4B]
#define EICRA __lcdsim_io[0x69]
#define EIMSK __lcdsim_io[0x3D]
#define INT1 1
#define INT0 0
#define EIFR __lcdsim_io[0x3C]
#define INTF1 1
#define INTF0 0
#define PCICR __lcdsim_io[0x68]
#define PCIE2 2
#define PCIE1 1
#define PCIE0 0
#define PCIFR __lcdsim_io[0x3B]
#define PCIF2 2
#define PCIF1 1
#define PCIF0 0
#define PCMSK0 __lcdsim_io[0x6B]
#define PCINT7 7
#define PCINT6 6
#define PCINT5 5
#define PCINT4 4
#define PCINT3 3
#define PCINT2 2
#define PCINT1 1
#define PCINT0 0
#define PCMSK1 __lcdsim_io[0x6C]
#define PCINT14 6
#define PCINT13 5
#define PCINT12 4
#define PCINT11 3
#define PCINT10 2
#define PCINT9 1
#define PCINT8 0
#define PCMSK2 __lcdsim_io[0x6D]
#define PCINT23 7
#define PCINT22 6
#define PCINT21 5
#define PCINT20 4
#define PCINT19 3
#define PCINT18 2
#define PCINT17 1
#define PCINT16 0
#define ADC _SFR_MEM16(0x78)
#define ADCL __lcdsim_io[0x78]
#define ADCH __lcdsim_io[0x79]
#define ADCSRA __lcdsim_io[0x7A]
#define ADMUX __lcdsim_io[0x7C]
#define ADCSRB __lcdsim_io[0x7B]
#define ACME 6
#define ADTS2 2
#define ADTS1 1
#define ADTS0 0
#define DIDR0 __lcdsim_io[0x7E]
#define ADC5D 5
#define ADC4D 4
#define ADC3D 3
#define ADC2D 2
#define ADC1D 1
#define ADC0D 0
#define DIDR1 __lcdsim_io[0x7F]
#define AIN1D 1
#define AIN0D 0
#define ACSR __lcdsim_io[0x50]
#define EECR __lcdsim_io[0x3F]
#define EEPM1 5
#define EEPM0 4
#define EEMPE 2
#define EEPE 1
#define EEDR __lcdsim_io[0x40]
#define EEAR _SFR_MEM16(0x41)
#define EEARL __lcdsim_io[0x41]
#define EEARH __lcdsim_io[0x42]
#define WDTCSR __lcdsim_io[0x60]
#define WDIF 7
#define WDIE 6
#define WDP3 5
#endif

#if __LCDSIM_MEGA8 || __LCDSIM_MEGA32
#define SE 7
#define SM2 6
#define GIMSK __lcdsim_io[0x5B]
#endif

#if __LCDSIM_MEGA16 || __LCDSIM_MEGA32
#define ISC2 6
#define INT2 5
#define INTF2 5
#define ADTS2 7
#define ADTS1 6
#define ADTS0 5
#define WDTOE 4
#endif

#if __LCDSIM_MEGA16
#define SM2 7
#define SE 6
#endif

#if __LCDSIM_MEGAX8
#define BODS 6
#define BODSE 5
#define PRR __lcdsim_io[0x64]
#endif

#if __LCDSIM_MEGA2560
#define PRR0 __lcdsim_io[0x64]
#define PRR1 __lcdsim_io[0x65]
#define PRTIM5 5
#define PRTIM4 4
#define PRTIM3 3
#define PRUSART3 2
#define PRUSART2 1
#define PRUSART1 0
#define RAMPZ __lcdsim_io[0x5B]
#define ISC31 7
#define ISC30 6
#define ISC21 5
#define ISC20 4
#define EICRB __lcdsim_io[0x6A]
#define ISC71 7
#define ISC70 6
#define ISC61 5
#define ISC60 4
#define ISC51 3
#define ISC50 2
#define ISC41 1
#define ISC40 0
#define INT7 7
#define INT6 6
#define INT5 5
#define INT4 4
#define INT3 3
#define INT2 2
#define INTF7 7
#define INTF6 6
#define INTF5 5
#define INTF4 4
#define INTF3 3
#define INTF2 2
#define PCINT15 7
#define MUX5 3
#define ADC7D 7
#define ADC6D 6
#define DIDR2 __lcdsim_io[0x7D]
#define ADC15D 7
#define ADC14D 6
#define ADC13D 5
#define ADC12D 4
#define ADC11D 3
#define ADC10D 2
#define ADC9D 1
#define ADC8D 0
#endif

#if __LCDSIM_MEGA8
#define ADCSR __lcdsim_io[0x26]
#define ADFR 5
#endif
