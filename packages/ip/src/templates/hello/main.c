/* Greets on the UART, echoes what is typed, and walks a light along the LEDs.
 * The first switch reverses its direction. */

#include <stdint.h>
#include "sys_platform.h"

#define REG(base, offset) (*(volatile uint32_t *)((base) + (offset)))

#define UART_DATA      REG(UART0_INST_BASE_ADDR, 0x00)
#define UART_IER       REG(UART0_INST_BASE_ADDR, 0x04)
#define UART_LSR       REG(UART0_INST_BASE_ADDR, 0x14)
#define GPIO_RD_DATA   REG(GPIO0_INST_BASE_ADDR, 0x00)
#define GPIO_WR_DATA   REG(GPIO0_INST_BASE_ADDR, 0x04)
#define PIC_STATUS     REG(CPU0_INST_BASE_ADDR, 0x000)
#define PIC_ENABLE     REG(CPU0_INST_BASE_ADDR, 0x004)
#define TIMER_CNT_L    REG(CPU0_INST_BASE_ADDR, 0x400)
#define TIMER_CMP_L    REG(CPU0_INST_BASE_ADDR, 0x410)
#define TIMER_CMP_H    REG(CPU0_INST_BASE_ADDR, 0x414)

#define IER_RECEIVED      0x01
#define LSR_READY         0x01
#define LSR_HOLDING_EMPTY 0x20
#define MSTATUS_MIE       0x008
#define MIE_TIMER         0x080
#define MIE_EXTERNAL      0x800
#define CAUSE_TIMER       0x80000007u
#define CAUSE_EXTERNAL    0x8000000Bu

#define LED_COUNT      8
#define REVERSE_SWITCH (1u << 8)

/* A tenth of a second. The CPU shares the UART's clock. */
#define STEP_CYCLES ((uint32_t)(UART0_INST_SYS_CLK * 100000))

static uint64_t next_step;
static unsigned lit_led;

static void put_char(char c)
{
    while (!(UART_LSR & LSR_HOLDING_EMPTY)) {
    }
    UART_DATA = (uint8_t)c;
}

static void put_string(const char *text)
{
    while (*text)
        put_char(*text++);
}

static void schedule_step(void)
{
    next_step += STEP_CYCLES;
    TIMER_CMP_H = (uint32_t)(next_step >> 32);
    TIMER_CMP_L = (uint32_t)next_step;
}

static void on_timer(void)
{
    lit_led = (lit_led + (GPIO_RD_DATA & REVERSE_SWITCH ? LED_COUNT - 1 : 1)) % LED_COUNT;
    GPIO_WR_DATA = 1u << lit_led;
    schedule_step();
}

static void on_uart(void)
{
    while (UART_LSR & LSR_READY) {
        char c = (char)UART_DATA;
        put_char(c);
        if (c == '\r')
            put_char('\n');
    }
    /* Last, because an input that is still active sets its status bit again. */
    PIC_STATUS = 1u << UART0_INST_IRQ;
}

__attribute__((interrupt("machine"), aligned(4))) static void on_trap(void)
{
    uint32_t cause;
    __asm__ volatile("csrr %0, mcause" : "=r"(cause));
    if (cause == CAUSE_TIMER)
        on_timer();
    else if (cause == CAUSE_EXTERNAL)
        on_uart();
    else
        for (;;) /* An exception: stay here, so that mcause, mepc and mtval can be read. */
            __asm__ volatile("wfi");
}

int main(void)
{
    __asm__ volatile("csrw mtvec, %0" : : "r"(on_trap));

    put_string("Hello from Socsmith!\r\n");
    GPIO_WR_DATA = 1;

    UART_IER = IER_RECEIVED;
    PIC_ENABLE = 1u << UART0_INST_IRQ;
    schedule_step();
    TIMER_CNT_L = 1; /* The timer stands still while it is zero. */

    __asm__ volatile("csrw mie, %0" : : "r"(MIE_TIMER | MIE_EXTERNAL));
    __asm__ volatile("csrs mstatus, %0" : : "r"(MSTATUS_MIE) : "memory");
    for (;;)
        __asm__ volatile("wfi");
}
