#include "clients/sketch.h"

#include "common/util.h"

#include <stdlib.h>
#include <string.h>

enum { GAUGE_INSET = 2 }; /* the outline, and a gap within it */

static size_t digits_per_row(int width)
{
    return ((size_t)width + 7) / 8 * 2;
}

struct sketch *sketch_new(int width, int height)
{
    size_t digits = digits_per_row(width) * height;
    struct sketch *sketch = calloc(1, sizeof *sketch + digits + 1);
    if (sketch) {
        sketch->width = width;
        sketch->height = height;
        memset(sketch->hex, '0', digits);
    }
    return sketch;
}

void sketch_dot(struct sketch *sketch, int x, int y)
{
    if (!sketch || x < 0 || y < 0 || x >= sketch->width || y >= sketch->height)
        return;
    char *digit = sketch->hex + y * digits_per_row(sketch->width) + x / 4;
    int value = *digit <= '9' ? *digit - '0' : *digit - 'a' + 10;
    *digit = "0123456789abcdef"[value | 8 >> x % 4];
}

void sketch_fill(struct sketch *sketch, struct area area)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            sketch_dot(sketch, x, y);
}

void sketch_outline(struct sketch *sketch, struct area area, int radius)
{
    for (int y = 0; y < area.height; y++) {
        int from_edge = min_int(y, area.height - 1 - y);
        int inset = max_int(radius - from_edge, 0);
        sketch_dot(sketch, area.x + inset, area.y + y);
        sketch_dot(sketch, area.x + area.width - 1 - inset, area.y + y);
        if (from_edge == 0)
            sketch_fill(sketch,
                        (struct area){area.x + inset, area.y + y, area.width - 2 * inset, 1});
    }
}

void sketch_gauge(struct sketch *sketch, struct area area, double share)
{
    int room = area.width - 2 * GAUGE_INSET;
    sketch_outline(sketch, area, 1);
    sketch_fill(sketch, (struct area){area.x + GAUGE_INSET, area.y + GAUGE_INSET,
                                      clamp_int((int64_t)(share * room + 0.5), 0, room),
                                      area.height - 2 * GAUGE_INSET});
}
