/* A 1-bit picture, kept as the hexadecimal digits that image widgets and notices take. */
#ifndef LCDHUB_CLIENTS_SKETCH_H
#define LCDHUB_CLIENTS_SKETCH_H

struct sketch {
    int width, height;
    char hex[]; /* each row padded to whole bytes, its leftmost dot in the highest bit */
};

struct area {
    int x, y, width, height;
};

/* A blank one, for free(), or NULL when out of memory. */
struct sketch *sketch_new(int width, int height);

/* These clip, and do nothing to a NULL sketch. */
void sketch_dot(struct sketch *sketch, int x, int y);
void sketch_fill(struct sketch *sketch, struct area area);
/* The edge of an area, with its corners cut by `radius` dots. */
void sketch_outline(struct sketch *sketch, struct area area, int radius);
/* An outline that is filled from the left as far as `share`, from 0 to 1. */
void sketch_gauge(struct sketch *sketch, struct area area, double share);

#endif
