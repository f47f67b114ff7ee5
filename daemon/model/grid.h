/* The cells that a screen is laid out in. A graphic panel stretches them over its whole glass. */
#ifndef LCDHUB_DAEMON_MODEL_GRID_H
#define LCDHUB_DAEMON_MODEL_GRID_H

#include "daemon/model/context.h"

struct client;

/* What it is greeted with. For NULL, the display's own. */
struct lcdhub_geometry grid_of_client(const struct context *context, const struct client *client);
struct lcdhub_geometry grid_of_menu(const struct context *context);

#endif
