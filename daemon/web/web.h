/* The HTTP interface. */
#ifndef LCDHUB_DAEMON_WEB_WEB_H
#define LCDHUB_DAEMON_WEB_WEB_H

#include "daemon/display.h"
#include "daemon/net/ports.h"
#include "daemon/web/access.h"

struct web;

struct web_settings {
    const char *listen; /* NULL when HTTP is off */
    struct address address;
    struct access_rules rules;
    bool keys;
    int max_viewers;
    int64_t idle_ns;
};

/* Reads [web], and reports mistakes to `config`. */
void web_read_settings(struct web_settings *settings, struct config *config);

struct web *web_new(struct event_base *base, struct hub *hub, struct display *display);
void web_free(struct web *web);

/* Gets ready to serve on the port with these settings, or to stop serving. False, with the reason
 * logged, if it cannot. The settings and the port must last until others are committed. */
bool web_prepare(struct web *web, const struct web_settings *settings, const struct port *port);
/* Makes that change, or forgets it. Harmless if none was prepared. */
void web_finish(struct web *web, bool commit);

#endif
