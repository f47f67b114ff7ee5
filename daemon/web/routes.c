#include "common/clock.h"
#include "daemon/web/handlers.h"

#include <event2/http.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum route_flag {
    TAKES_NAME = 1, /* the path goes on with one more part, the call's argument */
    AFTER_GLASS = 2 /* it waits until every change so far has reached the panel */
};

static const struct route {
    const char *path;
    const char *allow;
    enum evhttp_cmd_type method;
    unsigned flags;
    void (*handle)(const struct call *call);
} routes[] = {
#define GET "GET, HEAD", EVHTTP_REQ_GET
#define PUT "PUT", EVHTTP_REQ_PUT
#define POST "POST", EVHTTP_REQ_POST
#define DELETE "DELETE", EVHTTP_REQ_DELETE
    {"/", GET, 0, handle_page},
    {"/api/v1/display", GET, AFTER_GLASS, handle_display},
    {"/api/v1/display.png", GET, AFTER_GLASS, handle_picture},
    {"/api/v1/events", GET, AFTER_GLASS, handle_events},
    {"/api/v1/screens", GET, 0, handle_screens},
    {"/api/v1/status", GET, 0, handle_status},
    {"/api/v1/notices/", PUT, TAKES_NAME, handle_notice_put},
    {"/api/v1/notices/", POST, TAKES_NAME, handle_notice_post},
    {"/api/v1/notices/", DELETE, TAKES_NAME, handle_notice_delete},
    {"/api/v1/keys/", POST, TAKES_NAME, handle_key},
    {WEBHOOK_PATH, POST, 0, handle_alerts},
    {"/metrics", GET, 0, handle_metrics},
    {"/healthz", GET, 0, handle_health},
};

/* A call that waits for the glass. */
struct pause {
    struct glass_waiter waiter;
    struct peer_watcher watcher;
    struct call call;
    const struct route *route;
};

static void run(const struct route *route, const struct call *call)
{
    call->site->hub->context.now = clock_since_boot();
    route->handle(call);
}

static void on_glass(struct glass_waiter *waiter)
{
    struct pause *pause = CONTAINER_OF(waiter, struct pause, waiter);
    peer_watch(pause->call.peer, NULL);
    run(pause->route, &pause->call);
    free(pause);
}

static void on_closed(struct peer_watcher *watcher)
{
    struct pause *pause = CONTAINER_OF(watcher, struct pause, watcher);
    list_remove(&pause->waiter.link);
    free(pause);
}

static void run_after_glass(const struct route *route, const struct call *call)
{
    struct pause *pause = malloc(sizeof *pause);
    if (!pause) {
        call_reply_json(call, STATUS_INTERNAL_ERROR, NULL);
        return;
    }
    *pause = (struct pause){
        .waiter.arrived = on_glass, .watcher.closed = on_closed, .call = *call, .route = route};
    list_init(&pause->waiter.link);
    peer_watch(call->peer, &pause->watcher);
    struct display *display = call->site->display;
    if (!display_wait(display, &pause->waiter, display_flush(display)))
        on_glass(&pause->waiter);
}

static void run_with_name(const struct route *route, struct call *call, const char *encoded)
{
    size_t size;
    char *name = evhttp_uridecode(encoded, false, &size);
    call->argument = name;
    if (name && strlen(name) == size)
        run(route, call);
    else
        call_refuse(call, STATUS_BAD_REQUEST, "A name cannot contain a NUL");
    free(name);
}

static bool matches(const struct route *route, const char *path)
{
    size_t length = strlen(route->path);
    if (strncmp(path, route->path, length) != 0)
        return false;
    return route->flags & TAKES_NAME ? !strchr(path + length, '/') : !path[length];
}

static void refuse_entry(const struct call *call, const struct refusal *refusal, const char *path)
{
    const char *accept = call_header(call, "Accept");
    bool wants_token = refusal->status == STATUS_UNAUTHORIZED;
    if (wants_token)
        call_add_header(call, "WWW-Authenticate", "Bearer realm=\"lcdhub\"");
    /* The page holds nothing secret, and it is what asks a person for the token. */
    if (wants_token && strcmp(path, "/") == 0 && accept && strstr(accept, "text/html"))
        page_send(call, refusal->status);
    else
        call_refuse(call, refusal->status, "%s", refusal->reason);
}

void routes_dispatch(void *site, struct peer *peer)
{
    struct call call = {site, peer, NULL};
    struct evhttp_request *request = peer_request(peer);
    const char *path = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(request));
    path = path ? path : "";
    enum evhttp_cmd_type method = evhttp_request_get_command(request);
    /* evhttp reads no body with these, and would take one for the next request. */
    if ((method & (EVHTTP_REQ_HEAD | EVHTTP_REQ_TRACE)) &&
        (call_header(&call, "Content-Length") || call_header(&call, "Transfer-Encoding")))
        call_add_header(&call, "Connection", "close");
    const struct refusal *refusal = call_check(&call);
    if (refusal) {
        refuse_entry(&call, refusal, path);
        return;
    }

    char allow[32] = "";
    for (const struct route *route = routes; route < routes + COUNT_OF(routes); route++) {
        if (!matches(route, path))
            continue;
        if (route->method != (method == EVHTTP_REQ_HEAD ? EVHTTP_REQ_GET : method)) {
            size_t used = strlen(allow);
            snprintf(allow + used, sizeof allow - used, "%s%s", used ? ", " : "", route->allow);
            continue;
        }
        if (route->flags & TAKES_NAME)
            run_with_name(route, &call, path + strlen(route->path));
        else if (route->flags & AFTER_GLASS)
            run_after_glass(route, &call);
        else
            run(route, &call);
        return;
    }
    if (*allow) {
        call_add_header(&call, "Allow", allow);
        call_refuse(&call, STATUS_BAD_METHOD, "This path takes %s", allow);
    } else {
        call_refuse(&call, STATUS_NOT_FOUND, "There is no such path");
    }
}
