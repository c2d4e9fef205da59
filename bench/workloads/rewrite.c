/* Ten times a second, writes a new function into RAM, calls it until it is hot, and sleeps. It ends only on an error. */

#include "peripherals.h"
#include "workload.h"

#define PERIOD_CYCLES (100 * CYCLES_PER_MS)
#define CALLS         20000
#define SLOTS         64
#define STEPS         3

#define ADDI_A0 0x00050513u
#define XORI_A0 0x00054513u
#define RET     0x00008067u

/* The function moves through the slots, so that both new and reused addresses occur. */
static uint32_t slots[SLOTS][2 * STEPS + 1];

static void generate(uint32_t *code, const uint32_t *constants)
{
    for (int i = 0; i < 2 * STEPS; i++)
        code[i] = (i % 2 ? XORI_A0 : ADDI_A0) | constants[i] << 20;
    code[2 * STEPS] = RET;
    __asm__ volatile("fence.i" : : : "memory");
}

static uint32_t expected(uint32_t value, const uint32_t *constants)
{
    for (int i = 0; i < 2 * STEPS; i += 2)
        value = (value + constants[i]) ^ constants[i + 1];
    return value;
}

int main(void)
{
    uint32_t seed = 0xc0dec0de, value = 0, constants[2 * STEPS];
    REG(TIMER_CNT_L) = 1; /* The timer stands still while it is zero. */
    /* With mstatus.MIE clear, the timer ends wfi without a trap. */
    __asm__ volatile("csrw mie, %0" : : "r"(MIE_TIMER));

    for (uint64_t wake = PERIOD_CYCLES;; wake += PERIOD_CYCLES) {
        uint32_t *code = slots[next_random(&seed) % SLOTS];
        uint32_t (*function)(uint32_t) = (uint32_t (*)(uint32_t))(uintptr_t)code;
        for (unsigned i = 0; i < COUNT_OF(constants); i++)
            constants[i] = next_random(&seed) & 0x7ff;
        generate(code, constants);
        for (int call = 0; call < CALLS; call++)
            value = function(value);
        if (function(value) != expected(value, constants)) {
            printf("Stale code ran.\n");
            return 1;
        }
        set_timer_compare(wake);
        __asm__ volatile("wfi");
    }
}
