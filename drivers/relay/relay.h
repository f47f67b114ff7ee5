/* Shows the picture on another LCDproc server, as its client, and brings its keys back. */
#ifndef LCDHUB_DRIVERS_RELAY_RELAY_H
#define LCDHUB_DRIVERS_RELAY_RELAY_H

#include "drivers/backend.h"

extern const struct lcdhub_backend relay_backend;

#endif
