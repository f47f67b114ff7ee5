/* Pictures of one bit a dot. */
#ifndef LCDHUB_DAEMON_MODEL_BITMAP_H
#define LCDHUB_DAEMON_MODEL_BITMAP_H

#include "daemon/model/budget.h"

#include <stdbool.h>
#include <stdint.h>

struct bitmap {
    int width, height;
    uint8_t bits[]; /* each row padded to whole bytes, its leftmost dot in the highest bit */
};

static inline int bitmap_stride(int width)
{
    return (width + 7) / 8;
}

/* How many hexadecimal digits spell its bits. */
int64_t bitmap_digits(int width, int height);
/* How many bytes it takes, with its header. */
size_t bitmap_size(int width, int height);

/* Whether `hex` is just the digits of such a bitmap. */
bool bitmap_hex_fits(int width, int height, const char *hex);
/* From digits that fit. NULL if the budget refuses. */
struct bitmap *bitmap_from_hex(struct budget *budget, int width, int height, const char *hex);

/* Either may be NULL. */
bool bitmap_equal(const struct bitmap *a, const struct bitmap *b);

#endif
