#include "daemon/server.h"

#include "daemon/net/listeners.h"
#include "daemon/process/background.h"
#include "daemon/process/privileges.h"
#include "daemon/process/systemd.h"
#include "daemon/timer.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* No backend needs this long for one call, however short the watchdog's period is. */
#define STUCK_AFTER_NS (2 * NS_PER_SECOND)

static const int signals[] = {SIGTERM, SIGINT, SIGHUP};

struct server {
    const struct options *options;
    struct setup *setup;
    struct inbox *inbox;
    bool in_background;
    struct setup *failed; /* of a reload that could not be undone */
    int64_t watchdog_ns;

    struct event_base *base;
    struct event *signal_events[COUNT_OF(signals)], *watchdog;
    struct hub *hub;
    struct display *display;
    struct connections *connections;
    struct listeners *listeners;
    struct web *web;
};

/* The port is taken first, so that if LCDd still has it, its panel is left alone. It opens last, so
 * that no client finds a daemon that is about to give up. */
static bool apply(struct server *server, struct setup *setup)
{
    const struct settings *settings = &setup->settings;
    log_configure(settings->report_level, settings->to_syslog || server->in_background);
    return listeners_apply(server->listeners, settings) && web_apply(server->web, &setup->web) &&
           display_apply(server->display, settings, &setup->group) &&
           listeners_open(server->listeners);
}

static void warn_of_restart_keys(const struct settings *old, const struct settings *next)
{
    if (strcmp(old->user ? old->user : "", next->user ? next->user : "") != 0)
        log_warning("a change of User= takes effect at the next start");
}

static void reload(struct server *server)
{
    char state[64];
    snprintf(state, sizeof state, "RELOADING=1\nMONOTONIC_USEC=%jd",
             (intmax_t)(clock_now() / NS_PER_US));
    systemd_notify(state);
    struct setup *next = setup_load(server->options, server->inbox);
    if (next && apply(server, next)) {
        warn_of_restart_keys(&server->setup->settings, &next->settings);
        setup_free(server->setup);
        server->setup = next;
        log_notice("reloaded %s", next->config->path);
    } else if (!next ||
               (setup_renew_group(server->setup, server->inbox) && apply(server, server->setup))) {
        log_error("not reloaded: the previous settings stay in use");
        setup_free(next);
    } else {
        log_error("not reloaded, and the previous settings no longer work either");
        server->failed = next; /* some part may still refer to it */
        event_base_loopbreak(server->base);
        return;
    }
    systemd_notify("READY=1");
}

static void on_signal(evutil_socket_t number, short what, void *context)
{
    (void)what;
    struct server *server = context;
    if (number == SIGHUP)
        reload(server);
    else
        event_base_loopbreak(server->base);
}

static void on_watchdog(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    struct server *server = context;
    struct output_status outputs[OUTPUTS_MAX];
    int count = display_read_status(server->display, outputs);
    int64_t stuck_before = clock_now() - max_int64(server->watchdog_ns / 2, STUCK_AFTER_NS);
    for (int i = 0; i < count; i++) {
        if (outputs[i].busy_since < stuck_before) {
            log_error("%s: it is stuck, so the watchdog is not fed", outputs[i].name);
            return;
        }
    }
    systemd_notify("WATCHDOG=1");
}

static struct event_base *new_base(void)
{
    struct event_config *config = event_config_new();
    if (!config)
        return NULL;
    /* The default clock is so coarse that an animation's timer would fire early, and twice. */
    event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER | EVENT_BASE_FLAG_NO_CACHE_TIME);
    struct event_base *base = event_base_new_with_config(config);
    event_config_free(config);
    return base;
}

static bool add_events(struct server *server)
{
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        server->signal_events[i] = evsignal_new(server->base, signals[i], on_signal, server);
        if (!server->signal_events[i] || event_add(server->signal_events[i], NULL) != 0)
            return false;
    }
    server->watchdog_ns = systemd_watchdog_ns();
    if (!server->watchdog_ns)
        return true;
    struct timeval period = timeval_of(server->watchdog_ns / 3);
    server->watchdog = event_new(server->base, -1, EV_PERSIST, on_watchdog, server);
    return server->watchdog && event_add(server->watchdog, &period) == 0;
}

static bool make_parts(struct server *server)
{
    server->base = new_base();
    server->hub = hub_new(clock_now());
    if (server->base && server->hub)
        server->display = display_new(server->base, server->hub, server->inbox);
    if (server->display) {
        server->connections = connections_new(server->base, server->hub, server->display);
        server->listeners = listeners_new(server->base, server->connections);
        server->web = web_new(server->base, server->hub, server->display);
    }
    if (server->connections && server->listeners && server->web && add_events(server))
        return true;
    log_error("cannot start: out of memory or of file descriptors");
    return false;
}

static bool start(struct server *server)
{
    if (!make_parts(server))
        return false;
    for (int i = 0, count = systemd_socket_count(); i < count; i++)
        if (!listeners_inherit(server->listeners, SYSTEMD_FIRST_SOCKET + i))
            return false;
    return apply(server, server->setup) &&
           privileges_drop(server->setup->settings.user, options_config_path(server->options));
}

static void free_parts(struct server *server)
{
    web_free(server->web);
    listeners_free(server->listeners);
    connections_free(server->connections);
    if (display_free(server->display))
        inbox_free(server->inbox);
    hub_free(server->hub);
    setup_free(server->setup);
    setup_free(server->failed);
    event_release(server->watchdog);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        event_release(server->signal_events[i]);
    if (server->base)
        event_base_free(server->base);
}

int server_run(const struct options *options, struct setup *setup, struct inbox *inbox,
               int parent_fd)
{
    struct server server = {
        .options = options, .setup = setup, .inbox = inbox, .in_background = parent_fd >= 0};
    signal(SIGPIPE, SIG_IGN);
    bool served = start(&server);
    if (served) {
        log_end_startup();
        if (server.in_background)
            background_ready(parent_fd);
        systemd_notify("READY=1");
        served = event_base_dispatch(server.base) == 0 && !server.failed;
        systemd_notify("STOPPING=1");
    }
    free_parts(&server);
    return served ? EXIT_SUCCESS : EXIT_FAILURE;
}
