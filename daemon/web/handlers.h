/* What serves each route. The hub's clock is set before any of them is called. */
#ifndef LCDHUB_DAEMON_WEB_HANDLERS_H
#define LCDHUB_DAEMON_WEB_HANDLERS_H

#include "daemon/web/call.h"

/* Checks a request and hands it on. A gate_handler, whose context is the site. */
void routes_dispatch(void *site, struct peer *peer);

void page_send(const struct call *call, enum status status);

void handle_page(const struct call *call);
void handle_display(const struct call *call);
void handle_picture(const struct call *call);
void handle_screens(const struct call *call);
void handle_status(const struct call *call);
void handle_events(const struct call *call);
void handle_notice_put(const struct call *call);
void handle_notice_post(const struct call *call);
void handle_notice_delete(const struct call *call);
void handle_key(const struct call *call);
void handle_alerts(const struct call *call);
void handle_metrics(const struct call *call);
void handle_health(const struct call *call);

/* The documents that the event stream carries too. NULL when out of memory. */
json_t *describe_display(struct site *site);
json_t *describe_screens(struct site *site);
json_t *describe_status(struct site *site);

#endif
