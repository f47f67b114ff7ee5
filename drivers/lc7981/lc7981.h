/* The backend for LC7981 and HD61830 panels. */
#ifndef LCDHUB_DRIVERS_LC7981_LC7981_H
#define LCDHUB_DRIVERS_LC7981_LC7981_H

#include "drivers/backend.h"

extern const struct lcdhub_backend lc7981_backend;

/* The software controller behind a backend that is simulated, and otherwise NULL. */
struct lc7981_emulator *lc7981_simulation(void *backend);

#endif
