#include "daemon/model/schedule.h"

#include "common/clock.h"
#include "daemon/model/client.h"
#include "daemon/model/hub.h"

void schedule_init(struct hub *hub)
{
    struct schedule *schedule = &hub->schedule;
    for (int i = 0; i < PRIORITIES; i++)
        list_init(&schedule->turns[i]);
    schedule->visible = &hub->server_screen;
    schedule->shown_at = schedule->turn_began_at = hub->now;
}

int64_t schedule_visible_ns(const struct hub *hub, const struct screen *screen)
{
    const struct schedule *schedule = &hub->schedule;
    return screen->visible_ns + (screen == schedule->visible ? hub->now - schedule->shown_at : 0);
}

int schedule_duration(const struct hub *hub, const struct screen *screen)
{
    return screen->duration ? screen->duration : hub->settings->wait_ticks;
}

static void show(struct hub *hub, struct screen *screen)
{
    struct schedule *schedule = &hub->schedule;
    struct screen *old = schedule->visible;
    schedule->turn_began_at = hub->now;
    if (screen == old)
        return;
    old->visible_ns = schedule_visible_ns(hub, old);
    schedule->visible = screen;
    schedule->shown_at = hub->now;
    schedule->scrolled_by_key = false;
    if (old->client)
        events_send(old->client, "ignore %s", old->id);
    if (screen->client && !screen->ever_shown)
        events_hold(screen->client);
    if (screen->client)
        events_send(screen->client, "listen %s", screen->id);
    screen->ever_shown = true;
    hub_roster_changed(hub);
    hub_redraw(hub);
}

static struct screen *neighbour(struct hub *hub, struct screen *screen, bool forward)
{
    struct list *head = &hub->schedule.turns[screen->priority];
    struct list *node = forward ? screen->turn.next : screen->turn.previous;
    if (node == head)
        node = forward ? head->next : head->previous;
    return CONTAINER_OF(node, struct screen, turn);
}

/* `wanted` if it may be visible now, or else the screen that must be. */
static struct screen *eligible(struct hub *hub, struct screen *wanted)
{
    if (hub->menu.open)
        return &hub->menu_screen;
    for (int priority = PRIORITIES - 1; priority > PRIORITY_HIDDEN; priority--) {
        struct screen *first = LIST_FIRST(&hub->schedule.turns[priority], struct screen, turn);
        if (first)
            return (int)wanted->priority == priority ? wanted : first;
    }
    return &hub->server_screen;
}

/* A screen that is alone in its class follows itself, turn after turn, with no timer to say so. */
static void skip_lone_turns(struct hub *hub)
{
    struct schedule *schedule = &hub->schedule;
    int64_t turn_ns = schedule_duration(hub, schedule->visible) * hub->settings->tick_ns;
    if (neighbour(hub, schedule->visible, true) == schedule->visible)
        schedule->turn_began_at = hub->now - (hub->now - schedule->turn_began_at) % turn_ns;
}

void schedule_set_priority(struct hub *hub, struct screen *screen, enum priority priority)
{
    if (screen->priority == priority)
        return;
    struct list *head = &hub->schedule.turns[priority];
    /* A newcomer need not wait for the end of a turn that the server screen had all to itself. */
    if (head->next == &hub->server_screen.turn && head->previous == head->next)
        schedule_request(hub, screen);
    else if (!list_is_empty(head) && hub->schedule.visible->priority == priority)
        skip_lone_turns(hub);
    list_remove(&screen->turn);
    screen->priority = priority;
    if (priority != PRIORITY_HIDDEN)
        list_append(head, &screen->turn);
    hub_roster_changed(hub);
    hub_redraw(hub);
}

void schedule_request(struct hub *hub, struct screen *screen)
{
    hub->schedule.requested = screen;
    hub_redraw(hub);
}

void schedule_remove(struct hub *hub, struct screen *screen)
{
    struct schedule *schedule = &hub->schedule;
    struct screen *successor = neighbour(hub, screen, true);
    schedule_set_priority(hub, screen, PRIORITY_HIDDEN);
    if (schedule->requested == screen)
        schedule->requested = NULL;
    if (schedule->visible == screen)
        show(hub, eligible(hub, successor));
}

void schedule_replace(struct hub *hub, struct screen *old, struct screen *screen)
{
    struct schedule *schedule = &hub->schedule;
    screen->priority = old->priority;
    screen->visible_ns = old->visible_ns;
    list_insert_before(&old->turn, &screen->turn);
    list_remove(&old->turn);
    if (schedule->visible == old)
        schedule->visible = screen;
    if (schedule->requested == old)
        schedule->requested = screen;
}

void schedule_step(struct hub *hub, bool forward)
{
    show(hub, eligible(hub, neighbour(hub, hub->schedule.visible, forward)));
    hub_redraw(hub);
}

static int64_t turn_end(struct hub *hub)
{
    const struct schedule *schedule = &hub->schedule;
    struct screen *visible = schedule->visible;
    bool rotates = visible->priority == PRIORITY_INFO || visible->priority == PRIORITY_FOREGROUND;
    if (!rotates || schedule->held || neighbour(hub, visible, true) == visible)
        return TIME_NEVER;
    return schedule->turn_began_at + schedule_duration(hub, visible) * hub->settings->tick_ns;
}

static int64_t life_end(const struct hub *hub)
{
    const struct screen *visible = hub->schedule.visible;
    if (visible->timeout_ns == TIME_NEVER)
        return TIME_NEVER;
    return hub->schedule.shown_at + visible->timeout_ns - visible->visible_ns;
}

int64_t schedule_update(struct hub *hub)
{
    struct schedule *schedule = &hub->schedule;
    while (life_end(hub) <= hub->now)
        screen_delete(schedule->visible);

    struct screen *requested = schedule->requested;
    schedule->requested = NULL;
    if (requested && eligible(hub, requested) == requested)
        show(hub, requested);
    else if (eligible(hub, schedule->visible) != schedule->visible)
        show(hub, eligible(hub, schedule->visible));
    else if (turn_end(hub) <= hub->now)
        show(hub, neighbour(hub, schedule->visible, true));
    return min_int64(turn_end(hub), life_end(hub));
}
