/* What all workloads share. The runner sets REPEATS with -D. */

#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdint.h>
#include "semihost.h"

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

/* A xorshift generator. The state must not be zero. */
static inline uint32_t next_random(uint32_t *state)
{
    uint32_t x = *state;
    x ^= x << 13;
    x ^= x >> 17;
    x ^= x << 5;
    return *state = x;
}

/* Adds a value to a checksum. The order of values matters. */
static inline uint32_t mix(uint32_t checksum, uint32_t value)
{
    return ((checksum << 5 | checksum >> 27) ^ value) * 0x01000193u + 1;
}

#endif
