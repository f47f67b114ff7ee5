/* Keeps the notices and alerts in StateFile=, sparing the disk and never waiting for it. */
#ifndef LCDHUB_DAEMON_STATE_STATE_H
#define LCDHUB_DAEMON_STATE_STATE_H

#include "daemon/model/hub.h"

struct event_base;
struct state;

/* NULL when out of memory. */
struct state *state_new(struct event_base *base, struct hub *hub);
/* Saves once more. */
void state_free(struct state *state);

/* Moves to this file, or to none for NULL, and adds what it holds to the hub. Trouble with it is
 * logged, and costs only the saving. */
void state_use_file(struct state *state, const char *path);

#endif
