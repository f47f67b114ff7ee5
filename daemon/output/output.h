/* A device on a thread of its own, behind a one-slot mailbox in which the newest frame wins.
 * All of these functions are for the main thread. */
#ifndef LCDHUB_DAEMON_OUTPUT_OUTPUT_H
#define LCDHUB_DAEMON_OUTPUT_OUTPUT_H

#include "daemon/output/device.h"
#include "daemon/output/inbox.h"

struct output;

struct output_status {
    char name[HOST_NAME_SIZE];
    char summary[sizeof((struct lcdhub_info){0}).summary];
    char failure[HOST_FAILURE_SIZE]; /* why it is not up */
    bool is_display, up, misconfigured;
    uint64_t frames, recoveries;
    uint64_t update_ns, last_update_ns; /* spent on drawing: in all, and for the last frame */
    struct lcdhub_stats bus;
    int64_t busy_since; /* when the thread began its present work, or TIME_NEVER while it waits */
};

/* See device_init. Returns NULL after a mistake. */
struct output *output_new(struct section *server, const char *name,
                          const struct lcdhub_backend *backend, const struct lcdhub_geometry *first,
                          struct inbox *inbox);
/* Lets the thread draw the last frame and end. False if it is stuck: then it is left as it is, and
 * the inbox may never be freed. */
bool output_free(struct output *output);

/* Only the parts that never change may be read while the thread runs. */
struct device *output_device(struct output *output);

enum output_order {
    OUTPUT_TRY = 1, /* run, but log no failure */
    OUTPUT_RUN,     /* a device that is down is tried at once */
    OUTPUT_REST,    /* draw the last frame, and close the device */
    OUTPUT_END,
};

/* Starts the thread with OUTPUT_TRY. False with errno set. */
bool output_start(struct output *output);
/* These two are harmless on an output that is not started. */
void output_order(struct output *output, enum output_order order);
/* Waits, for a few seconds at most, until the last order has been carried out. */
bool output_await(struct output *output);

/* With a serial number other than 0, the output then publishes its glass under that number. */
void output_post(struct output *output, const struct lcdhub_frame *frame, uint64_t serial);

/* Copies the published glass if it has changed or is newer than `*serial`, and updates that. With
 * `ring`, the inbox is rung at the next publication. */
void output_take_glass(struct output *output, struct lcdhub_frame *glass, uint64_t *serial,
                       bool ring);

void output_read_status(struct output *output, struct output_status *status);

#endif
