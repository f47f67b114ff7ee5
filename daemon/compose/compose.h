/* From the model to a frame. */
#ifndef LCDHUB_DAEMON_COMPOSE_COMPOSE_H
#define LCDHUB_DAEMON_COMPOSE_COMPOSE_H

#include "daemon/model/hub.h"

/* Draws the visible screen as it is at its time, after hub_update, and returns when the picture
 * next changes by itself: TIME_NEVER for a still one. */
int64_t compose(const struct hub *hub, struct lcdhub_frame *frame);

void compose_goodbye(const struct hub *hub, struct lcdhub_frame *frame);

#endif
