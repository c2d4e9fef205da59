/* The timer, PIC and UART of the bare-mc templates. */

#ifndef PERIPHERALS_H
#define PERIPHERALS_H

#include <stdint.h>
#include "sys_platform.h"

#define REG(address) (*(volatile uint32_t *)(address))

#define UART_DATA   (UART0_INST_BASE_ADDR + 0x00)
#define UART_IER    (UART0_INST_BASE_ADDR + 0x04)
#define UART_LSR    (UART0_INST_BASE_ADDR + 0x14)
#define PIC_STATUS  (CPU0_INST_BASE_ADDR + 0x000)
#define PIC_ENABLE  (CPU0_INST_BASE_ADDR + 0x004)
#define TIMER_CNT_L (CPU0_INST_BASE_ADDR + 0x400)
#define TIMER_CNT_H (CPU0_INST_BASE_ADDR + 0x404)
#define TIMER_CMP_L (CPU0_INST_BASE_ADDR + 0x410)
#define TIMER_CMP_H (CPU0_INST_BASE_ADDR + 0x414)

#define IER_TRANSMIT_EMPTY    0x02
#define LSR_HOLDING_EMPTY     0x20
#define LSR_TRANSMITTER_EMPTY 0x40
#define MSTATUS_MIE           0x008
#define MIE_TIMER             0x080
#define MIE_EXTERNAL          0x800

#define CYCLES_PER_MS (CPU0_INST_CLOCK_HZ / 1000)

static inline void set_timer_compare(uint64_t cycle)
{
    REG(TIMER_CMP_H) = (uint32_t)(cycle >> 32);
    REG(TIMER_CMP_L) = (uint32_t)cycle;
}

#endif
