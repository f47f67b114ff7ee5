/* All that the handlers of requests work on. */
#ifndef LCDHUB_DAEMON_WEB_SITE_H
#define LCDHUB_DAEMON_WEB_SITE_H

#include "daemon/web/peer.h"
#include "daemon/web/web.h"

struct site {
    struct hub *hub;
    struct display *display;
    const struct web_settings *settings;
    struct peers peers;
    struct stream *stream;
};

/* As display_read_status, but an output that has hung counts as down. */
int site_read_outputs(const struct site *site, struct output_status outputs[OUTPUTS_MAX]);

/* When the daemon started, in seconds since 1970 by the clock as it is set now. */
int64_t site_started(const struct site *site);

#endif
