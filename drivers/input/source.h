/* Where input_event records come from: a device, given by its path or its name, or a FIFO. */
#ifndef LCDHUB_DRIVERS_INPUT_SOURCE_H
#define LCDHUB_DRIVERS_INPUT_SOURCE_H

#include "drivers/backend.h"

#include <linux/input.h>

enum { SOURCE_BATCH = 64 };

struct source;

/* `host` and `device` must outlive the source. On failure *source is NULL. */
enum lcdhub_status source_open(struct lcdhub_host *host, const char *device,
                               struct source **source);
void source_close(struct source *source);

/* As in struct lcdhub_backend. */
int source_prepare_poll(const struct source *source, struct pollfd *fds, int *timeout_ms);
/* Takes the next whole records, if any. A source that has gone away is LCDHUB_DOWN. */
enum lcdhub_status source_read(struct source *source, struct input_event events[SOURCE_BATCH],
                               int *count);

#endif
