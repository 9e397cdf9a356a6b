/* Interrupt vectors. */
#pragma once

#define INT0_vect __lcdsim_vector_1
#define INT1_vect __lcdsim_vector_2

#if __LCDSIM_MEGA8 || __LCDSIM_MEGA16
#define TIMER2_COMP_vect __lcdsim_vector_3
#define TIMER2_OVF_vect __lcdsim_vector_4
#define TIMER1_CAPT_vect __lcdsim_vector_5
#define TIMER1_COMPA_vect __lcdsim_vector_6
#define TIMER1_COMPB_vect __lcdsim_vector_7
#define TIMER1_OVF_vect __lcdsim_vector_8
#define TIMER0_OVF_vect __lcdsim_vector_9
#define SPI_STC_vect __lcdsim_vector_10
#define USART_RXC_vect __lcdsim_vector_11
#define USART_UDRE_vect __lcdsim_vector_12
#define USART_TXC_vect __lcdsim_vector_13
#define ADC_vect __lcdsim_vector_14
#define EE_RDY_vect __lcdsim_vector_15
#define ANA_COMP_vect __lcdsim_vector_16
#define TWI_vect __lcdsim_vector_17
#endif

#if __LCDSIM_MEGA16 || __LCDSIM_MEGA32
#define SPM_RDY_vect __lcdsim_vector_20
#endif

#if __LCDSIM_MEGA32 || __LCDSIM_MEGA2560
#define INT2_vect __lcdsim_vector_3
#endif

#if __LCDSIM_MEGA8
#define SPM_RDY_vect __lcdsim_vector_18
#endif

#if __LCDSIM_MEGA16
#define INT2_vect __lcdsim_vector_18
#define TIMER0_COMP_vect __lcdsim_vector_19
#endif

#if __LCDSIM_MEGA32
#define TIMER2_COMP_vect __lcdsim_vector_4
#define TIMER2_OVF_vect __lcdsim_vector_5
#define TIMER1_CAPT_vect __lcdsim_vector_6
#define TIMER1_COMPA_vect __lcdsim_vector_7
#define TIMER1_COMPB_vect __lcdsim_vector_8
#define TIMER1_OVF_vect __lcdsim_vector_9
#define TIMER0_COMP_vect __lcdsim_vector_10
#define TIMER0_OVF_vect __lcdsim_vector_11
#define SPI_STC_vect __lcdsim_vector_12
#define USART_RXC_vect __lcdsim_vector_13
#define USART_UDRE_vect __lcdsim_vector_14
#define USART_TXC_vect __lcdsim_vector_15
#define ADC_vect __lcdsim_vector_16
#define EE_RDY_vect __lcdsim_vector_17
#define ANA_COMP_vect __lcdsim_vector_18
#define TWI_vect __lcdsim_vector_19
#endif

#if __LCDSIM_MEGAX8
#define PCINT0_vect __lcdsim_vector_3
#define PCINT1_vect __lcdsim_vector_4
#define PCINT2_vect __lcdsim_vector_5
#define WDT_vect __lcdsim_vector_6
#define TIMER2_COMPA_vect __lcdsim_vector_7
#define TIMER2_COMPB_vect __lcdsim_vector_8
#define TIMER2_OVF_vect __lcdsim_vector_9
#define TIMER1_CAPT_vect __lcdsim_vector_10
#define TIMER1_COMPA_vect __lcdsim_vector_11
#define TIMER1_COMPB_vect __lcdsim_vector_12
#define TIMER1_OVF_vect __lcdsim_vector_13
#define TIMER0_COMPA_vect __lcdsim_vector_14
#define TIMER0_COMPB_vect __lcdsim_vector_15
#define TIMER0_OVF_vect __lcdsim_vector_16
#define SPI_STC_vect __lcdsim_vector_17
#define USART_RX_vect __lcdsim_vector_18
#define USART_UDRE_vect __lcdsim_vector_19
#define USART_TX_vect __lcdsim_vector_20
#define ADC_vect __lcdsim_vector_21
#define EE_READY_vect __lcdsim_vector_22
#define ANALOG_COMP_vect __lcdsim_vector_23
#define TWI_vect __lcdsim_vector_24
#define SPM_READY_vect __lcdsim_vector_25
#endif

#if __LCDSIM_MEGA2560
#define INT3_vect __lcdsim_vector_4
#define INT4_vect __lcdsim_vector_5
#define INT5_vect __lcdsim_vector_6
#define INT6_vect __lcdsim_vector_7
#define INT7_vect __lcdsim_vector_8
#define PCINT0_vect __lcdsim_vector_9
#define PCINT1_vect __lcdsim_vector_10
#define PCINT2_vect __lcdsim_vector_11
#define WDT_vect __lcdsim_vector_12
#define TIMER2_COMPA_vect __lcdsim_vector_13
#define TIMER2_COMPB_vect __lcdsim_vector_14
#define TIMER2_OVF_vect __lcdsim_vector_15
#define TIMER1_CAPT_vect __lcdsim_vector_16
#define TIMER1_COMPA_vect __lcdsim_vector_17
#define TIMER1_COMPB_vect __lcdsim_vector_18
#define TIMER1_COMPC_vect __lcdsim_vector_19
#define TIMER1_OVF_vect __lcdsim_vector_20
#define TIMER0_COMPA_vect __lcdsim_vector_21
#define TIMER0_COMPB_vect __lcdsim_vector_22
#define TIMER0_OVF_vect __lcdsim_vector_23
#define SPI_STC_vect __lcdsim_vector_24
#define USART0_RX_vect __lcdsim_vector_25
#define USART0_UDRE_vect __lcdsim_vector_26
#define USART0_TX_vect __lcdsim_vector_27
#define ANALOG_COMP_vect __lcdsim_vector_28
#define ADC_vect __lcdsim_vector_29
#define EE_READY_vect __lcdsim_vector_30
#define TIMER3_CAPT_vect __lcdsim_vector_31
#define TIMER3_COMPA_vect __lcdsim_vector_32
#define TIMER3_COMPB_vect __lcdsim_vector_33
#define TIMER3_COMPC_vect __lcdsim_vector_34
#define TIMER3_OVF_vect __lcdsim_vector_35
#define USART1_RX_vect __lcdsim_vector_36
#define USART1_UDRE_vect __lcdsim_vector_37
#define USART1_TX_vect __lcdsim_vector_38
#define TWI_vect __lcdsim_vector_39
#define SPM_READY_vect __lcdsim_vector_40
#define TIMER4_CAPT_vect __lcdsim_vector_41
#define TIMER4_COMPA_vect __lcdsim_vector_42
#define TIMER4_COMPB_vect __lcdsim_vector_43
#define TIMER4_COMPC_vect __lcdsim_vector_44
#define TIMER4_OVF_vect __lcdsim_vector_45
#define TIMER5_CAPT_vect __lcdsim_vector_46
#define TIMER5_COMPA_vect __lcdsim_vector_47
#define TIMER5_COMPB_vect __lcdsim_vector_48
#define TIMER5_COMPC_vect __lcdsim_vector_49
#define TIMER5_OVF_vect __lcdsim_vector_50
#define USART2_RX_vect __lcdsim_vector_51
#define USART2_UDRE_vect __lcdsim_vector_52
#define USART2_TX_vect __lcdsim_vector_53
#define USART3_RX_vect __lcdsim_vector_54
#define USART3_UDRE_vect __lcdsim_vector_55
#define USART3_TX_vect __lcdsim_vector_56
#endif
