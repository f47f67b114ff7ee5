/* Opens the chip that a gpiochip= setting means, or says why not. */
#ifndef LCDHUB_DRIVERS_GPIO_FIND_H
#define LCDHUB_DRIVERS_GPIO_FIND_H

#include "drivers/gpio/chip.h"

enum { CHIP_PATH_MAX = 256 };

/* `wanted` is as `chip` in gpio.h. The chip's device goes to `path`. */
enum lcdhub_status chip_find(struct lcdhub_host *host, const char *wanted, struct chip **chip,
                             char path[CHIP_PATH_MAX]);

#endif
