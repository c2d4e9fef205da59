/* Busy waiting in the three ways that drivers do it. Each round takes about 10 ms, a third for each way. */

#include "peripherals.h"
#include "workload.h"

/* Drivers are often shipped in a debug build, with a call for each register access. */
#define UNOPTIMISED __attribute__((noipa, optimize("O0")))

static uint32_t checksum;

UNOPTIMISED static int read_register(uint32_t address, uint32_t *value)
{
    *value = REG(address);
    return 0;
}

UNOPTIMISED static uint64_t read_timer(void)
{
    uint32_t high, low, again;
    do {
        read_register(TIMER_CNT_H, &high);
        read_register(TIMER_CNT_L, &low);
        read_register(TIMER_CNT_H, &again);
    } while (high != again);
    return (uint64_t)high << 32 | low;
}

UNOPTIMISED static void wait_cycles(uint32_t cycles)
{
    uint64_t end = read_timer() + cycles;
    while (read_timer() < end) {
    }
}

static void delay_ms(uint32_t ms)
{
    REG(TIMER_CNT_H) = 0;
    REG(TIMER_CNT_L) = 1; /* The timer stands still while it is zero. */
    while (REG(TIMER_CNT_L) < ms * CYCLES_PER_MS) {
    }
}

static void put_char(char c)
{
    while (!(REG(UART_LSR) & LSR_HOLDING_EMPTY)) {
    }
    REG(UART_DATA) = (uint8_t)c;
}

static void report(uint32_t value)
{
    for (const char *text = "The sensor was sampled and reads "; *text; text++)
        put_char(*text);
    for (int shift = 28; shift >= 0; shift -= 4)
        put_char("0123456789abcdef"[value >> shift & 15]);
    put_char('\r');
    put_char('\n');
    while (!(REG(UART_LSR) & LSR_TRANSMITTER_EMPTY)) {
    }
}

static void note_time(void)
{
    checksum = mix(checksum, REG(TIMER_CNT_L));
}

int main(void)
{
    for (unsigned round = 0; round < REPEATS; round++) {
        delay_ms(3);
        note_time();
        wait_cycles(3 * CYCLES_PER_MS + checksum % 1000);
        note_time();
        report(checksum);
        note_time();
    }
    printf("poll %x\n", (unsigned)checksum);
    return 0;
}
