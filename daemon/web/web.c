#include "daemon/web/web.h"

#include "common/clock.h"
#include "daemon/web/gate.h"
#include "daemon/web/handlers.h"
#include "daemon/web/stream.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HUNG_AFTER_NS (10 * NS_PER_SECOND)

struct web {
    struct event_base *base;
    struct site site;
    struct gate *gate; /* NULL while HTTP is off */
    const struct web_settings *next;
    const struct port *next_port;
};

int site_read_outputs(const struct site *site, struct output_status outputs[OUTPUTS_MAX])
{
    int count = display_read_status(site->display, outputs);
    for (struct output_status *output = outputs; output < outputs + count; output++) {
        if (output->up && output->busy_since < clock_now() - HUNG_AFTER_NS) {
            output->up = false;
            snprintf(output->failure, sizeof output->failure, "its driver has hung");
        }
    }
    return count;
}

int64_t site_started(const struct site *site)
{
    int64_t uptime = clock_since_boot() - site->hub->started_at;
    return (clock_read(CLOCK_REALTIME) - uptime) / NS_PER_SECOND;
}

static void note_roster(void *context)
{
    struct site *site = context;
    stream_note_roster(site->stream);
}

struct web *web_new(struct event_base *base, struct hub *hub, struct display *display)
{
    struct web *web = malloc(sizeof *web);
    if (!web)
        return NULL;
    *web = (struct web){.base = base, .site = {.hub = hub, .display = display}};
    list_init(&web->site.peers.all);
    return web;
}

static void stop(struct web *web)
{
    struct site *site = &web->site;
    site->hub->context.on_roster = (struct observer){0};
    gate_free(web->gate);
    stream_free(site->stream);
    web->gate = NULL;
    site->stream = NULL;
}

void web_free(struct web *web)
{
    if (web)
        stop(web);
    free(web);
}

static bool start(struct web *web)
{
    struct site *site = &web->site;
    site->stream = stream_new(web->base, site);
    web->gate = gate_new(web->base, &site->peers, routes_dispatch, site);
    if (!site->stream || !web->gate)
        return false;
    site->hub->context.on_roster = (struct observer){note_roster, site};
    return true;
}

bool web_prepare(struct web *web, const struct web_settings *settings, const struct port *port)
{
    web->next = settings;
    web->next_port = port;
    if (!settings->listen || ((web->gate || start(web)) && gate_prepare(web->gate, port->fd)))
        return true;
    log_error("cannot serve HTTP: %s", strerror(errno));
    return false;
}

void web_finish(struct web *web, bool commit)
{
    struct site *site = &web->site;
    if (commit)
        site->settings = web->next;
    if (!site->settings || !site->settings->listen) {
        stop(web);
        return;
    }
    gate_finish(web->gate, commit);
    if (!commit)
        return;
    site->peers.idle_ns = site->settings->idle_ns;
    stream_note_settings(site->stream);
    char name[ADDRESS_TEXT_SIZE];
    if (web->next_port->is_new)
        log_notice("serving http://%s/", address_format(&web->next_port->address, name));
}
