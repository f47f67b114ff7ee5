/* Notices and alerts as the text of a state file, which docs/state.md describes. Set the time
 * first. `date` is the time since 1970, in nanoseconds. */
#ifndef LCDHUB_DAEMON_STATE_FORMAT_H
#define LCDHUB_DAEMON_STATE_FORMAT_H

#include "daemon/model/hub.h"

#define STATE_HEADING "lcdhub-state"
#define STATE_VERSION 1

/* To be freed; NULL when out of memory. */
char *state_write(const struct hub *hub, int64_t date, size_t *size);

struct state_outcome {
    enum { STATE_WHOLE, STATE_DAMAGED, STATE_NEWER } verdict;
    int line;              /* where it is damaged */
    int restored, dropped; /* the latter have expired, or found no room */
};

/* Adds to the hub those that it lacks, or none unless the text is whole. `text` has a NUL after
 * `size` bytes. */
struct state_outcome state_read(struct hub *hub, const char *text, size_t size, int64_t date);

#endif
