/* One configured backend, and the rules for calling it: retry, redraw, refresh. It has no thread
 * and no clock of its own. */
#ifndef LCDHUB_DAEMON_OUTPUT_DEVICE_H
#define LCDHUB_DAEMON_OUTPUT_DEVICE_H

#include "daemon/output/host.h"

struct device {
    struct host host;
    const struct lcdhub_backend *backend;
    void *self;
    struct lcdhub_info info;
    char *settings; /* its effective configuration, to tell whether a reload changes it */

    bool opened;     /* so a `close` is owed */
    bool failing;    /* the outage has been logged */
    bool quiet;      /* an outage is left to the caller to report */
    bool refreshing; /* more slices are to come */
    enum lcdhub_status status;
    int64_t due; /* of the next retry while it is down, or else of the next refresh */
    uint64_t recoveries;
};

/* The backend that the section `name` is for. If there is none it returns NULL, and reports why at
 * `level` unless that is 0. `server` is the section whose Driver line was read last. */
const struct lcdhub_backend *device_find_backend(struct section *server, const char *name,
                                                 const char *driver_path, enum lcdhub_level level);

/* Creates the backend from that section, and touches no hardware. `first` is the first display's
 * geometry, or zeros. Reports mistakes to the configuration and returns false. */
bool device_init(struct device *device, struct section *server, const char *name,
                 const struct lcdhub_backend *backend, const struct lcdhub_geometry *first,
                 struct key_sink keys);
void device_release(struct device *device);

bool device_is_up(const struct device *device);
bool device_wants_refresh(const struct device *device, int64_t now);

/* Each of these takes the device down if the backend fails. */
void device_open(struct device *device, int64_t now);
void device_draw(struct device *device, const struct lcdhub_frame *frame, int64_t now);
/* One slice, if the backend has those. */
void device_refresh(struct device *device, int64_t now);
void device_handle_poll(struct device *device, const struct pollfd *fds, int count, int64_t now);
void device_close(struct device *device);
/* Closes it, with no retry due. */
void device_rest(struct device *device);

/* Draws what the panel shows, given the last frame, or what it should show if it is down. */
void device_read_glass(struct device *device, const struct lcdhub_frame *frame,
                       struct lcdhub_frame *glass);

#endif
