/* The backends that only give keys. */
#ifndef LCDHUB_DRIVERS_INPUT_INPUT_H
#define LCDHUB_DRIVERS_INPUT_INPUT_H

#include "drivers/backend.h"

/* Driver=linux_input: input_event records, from a device or a FIFO. */
extern const struct lcdhub_backend linux_input_backend;

/* Driver=gpio_keys: buttons and rotary encoders on GPIO lines. */
extern const struct lcdhub_backend gpio_keys_backend;

#endif
