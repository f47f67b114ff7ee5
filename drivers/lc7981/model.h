/* A software LC7981 with its RAM and glass, at the end of a simulated wire. */
#ifndef LCDHUB_DRIVERS_LC7981_MODEL_H
#define LCDHUB_DRIVERS_LC7981_MODEL_H

#include "drivers/bus/wire.h"
#include "drivers/lc7981/chip.h"

struct lc7981_model {
    struct wire wire;
    /* The module. Change these at any time, though `ram_size` may only shrink. */
    int oscillator_khz;
    int ram_size;
    bool wraps; /* addresses beyond `ram_size` start again; otherwise nothing is there */

    uint8_t registers[LC7981_REGISTERS];
    uint8_t chosen, latch;
    uint16_t counter;
    int64_t busy_until;
    uint64_t illegal; /* values and instructions that the datasheet does not allow */
    uint32_t noise;
    uint8_t ram[];
};

/* One that has just been powered on, or NULL when out of memory. */
struct lc7981_model *lc7981_model_new(struct lcdhub_host *host, int oscillator_khz, int ram_size,
                                      bool wraps);
void lc7981_model_free(struct lc7981_model *model);

/* Resets it, and fills its RAM with new noise. It suits wire_faults.call. */
void lc7981_model_power_cycle(void *model);

/* Copies the first `count` bytes that make a row of the glass: of dots in graphic mode, and of
 * characters otherwise. Returns false, copying nothing, if that row is dark. */
bool lc7981_model_scan(const struct lc7981_model *model, int row, uint8_t *bytes, int count);

/* In character mode, the hardware cursor and where it is. */
enum lcdhub_cursor lc7981_model_cursor(const struct lc7981_model *model, int *column, int *row);

#endif
