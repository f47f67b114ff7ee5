#include "drivers/input/encoder.h"

#include <stdlib.h>

void encoder_init(struct encoder *encoder, int steps, bool a_closed, bool b_closed)
{
    *encoder = (struct encoder){.steps = steps, .closed = {a_closed, b_closed}};
}

/* The place in the cycle: both open, A closed, both closed, B closed. */
static int phase(const struct encoder *encoder)
{
    bool a = encoder->closed[ENCODER_A];
    bool b = encoder->closed[ENCODER_B];
    return 2 * b + (a != b);
}

enum encoder_turn encoder_update(struct encoder *encoder, enum encoder_contact contact, bool closed)
{
    if (encoder->closed[contact] == closed)
        return ENCODER_STILL;
    int before = phase(encoder);
    encoder->closed[contact] = closed;
    encoder->travel += phase(encoder) == (before + 1) % 4 ? 1 : -1;
    if (phase(encoder) % encoder->steps != 0)
        return ENCODER_STILL;

    int travel = encoder->travel;
    encoder->travel = 0;
    if (2 * abs(travel) < encoder->steps) /* it began between detents, and hardly moved */
        return ENCODER_STILL;
    return travel > 0 ? ENCODER_CLOCKWISE : ENCODER_ANTICLOCKWISE;
}
