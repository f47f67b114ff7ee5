/* Seeded random numbers that are the same on every platform. */
#ifndef LCDHUB_TESTS_RANDOM_H
#define LCDHUB_TESTS_RANDOM_H

#include <stdint.h>

/* From 0 to limit - 1. Any value is a good seed for `state`. */
static inline int random_below(uint64_t *state, int limit)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    uint64_t mixed = (*state ^ *state >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
    return (int)((mixed >> 33) % (uint64_t)limit);
}

#endif
