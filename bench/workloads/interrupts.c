/* A timer interrupt every 1000 cycles and a UART fed from its interrupt, over a computation that never sleeps.
 * Each repeat is one tick. */

#include "peripherals.h"
#include "workload.h"

#define TICK_CYCLES    1000
#define CAUSE_TIMER    7
#define CAUSE_EXTERNAL 11
#define QUEUE_BYTES    64

typedef void (*handler)(void);

void trap_entry(void);

static handler cause_handlers[16], line_handlers[CPU0_INST_IRQ_NUM];
static volatile uint32_t ticks, queued, sent;
static volatile uint32_t arrivals;
static volatile char queue[QUEUE_BYTES];
static uint64_t next_tick;

void handle_trap(uint32_t cause, uint32_t pc)
{
    handler handle = cause_handlers[cause % COUNT_OF(cause_handlers)];
    if ((int32_t)cause >= 0 || !handle)
        exit(1);
    /* An interrupt that arrives one instruction early or late changes the checksum. */
    arrivals = mix(arrivals, pc);
    handle();
}

static void on_timer(void)
{
    ticks++;
    next_tick += TICK_CYCLES;
    set_timer_compare(next_tick);
}

static void on_external(void)
{
    uint32_t pending = REG(PIC_STATUS);
    for (unsigned line = 0; line < COUNT_OF(line_handlers); line++) {
        if (pending >> line & 1) {
            line_handlers[line]();
            REG(PIC_STATUS) = 1u << line;
        }
    }
}

static void on_uart(void)
{
    while (sent != queued && REG(UART_LSR) & LSR_HOLDING_EMPTY)
        REG(UART_DATA) = queue[sent++ % QUEUE_BYTES];
    if (sent == queued)
        REG(UART_IER) = 0;
}

/* Drops the line if the queue has no room for it. */
static void log_value(uint32_t value)
{
    uint32_t end = queued;
    if (end - sent > QUEUE_BYTES - 10)
        return;
    for (int shift = 28; shift >= 0; shift -= 4)
        queue[end++ % QUEUE_BYTES] = "0123456789abcdef"[value >> shift & 15];
    queue[end++ % QUEUE_BYTES] = '\r';
    queue[end++ % QUEUE_BYTES] = '\n';
    queued = end;
    REG(UART_IER) = IER_TRANSMIT_EMPTY;
}

static uint32_t crc32(uint32_t crc, const uint8_t *bytes, unsigned count)
{
    while (count--) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320u : 0);
    }
    return crc;
}

int main(void)
{
    static uint8_t packet[128];
    uint32_t seed = 0x71c70c5, crc = ~0u;

    cause_handlers[CAUSE_TIMER] = on_timer;
    cause_handlers[CAUSE_EXTERNAL] = on_external;
    line_handlers[UART0_INST_IRQ] = on_uart;
    REG(PIC_ENABLE) = 1u << UART0_INST_IRQ;
    set_timer_compare(next_tick = TICK_CYCLES);
    REG(TIMER_CNT_L) = 1; /* The timer stands still while it is zero. */
    __asm__ volatile("csrw mtvec, %0" : : "r"(trap_entry));
    __asm__ volatile("csrw mie, %0" : : "r"(MIE_TIMER | MIE_EXTERNAL));
    __asm__ volatile("csrs mstatus, %0" : : "r"(MSTATUS_MIE) : "memory");

    while (ticks < REPEATS) {
        for (unsigned i = 0; i < sizeof packet; i++)
            packet[i] = (uint8_t)next_random(&seed);
        crc = crc32(crc, packet, sizeof packet);
        log_value(crc ^ arrivals);
    }

    __asm__ volatile("csrc mstatus, %0" : : "r"(MSTATUS_MIE) : "memory");
    printf("interrupts %x\n", (unsigned)mix(mix(mix(crc, arrivals), sent), REG(TIMER_CNT_L)));
    return 0;
}
