/* Driver=terminal: draws the panel live on standard output, and takes keys from standard input. */
#ifndef LCDHUB_DRIVERS_TERMINAL_TERMINAL_H
#define LCDHUB_DRIVERS_TERMINAL_TERMINAL_H

#include "drivers/backend.h"

extern const struct lcdhub_backend terminal_backend;

#endif
