#include "daemon/model/hub.h"

#include "common/clock.h"
#include "common/utf8.h"
#include "daemon/model/events.h"

#include <stdlib.h>
#include <string.h>

struct hub *hub_new(int64_t now)
{
    struct hub *hub = calloc(1, sizeof *hub);
    if (!hub)
        return NULL;
    hub->now = hub->started_at = now;
    hub->own_memory = (struct budget_pool){.limit = SIZE_MAX, .limit_each = SIZE_MAX};
    hub->own_budget.pool = &hub->own_memory;
    list_init(&hub->clients);
    list_init(&hub->holders);
    notices_init(&hub->notices);
    alerts_init(&hub->alerts);
    hub->server_screen.id = "_server_screen";
    hub->menu_screen.id = "_menu_screen";
    screen_init(&hub->server_screen, SCREEN_SERVER);
    screen_init(&hub->menu_screen, SCREEN_MENU);
    schedule_init(hub);
    if (menu_init(hub))
        return hub;
    hub_free(hub);
    return NULL;
}

static struct text *decode_line(struct hub *hub, const char *line)
{
    struct encoding encoding = hub->encoding;
    if (encoding.kind != ENCODING_RAW || utf8_prevails(line, strlen(line)))
        encoding.kind = ENCODING_AUTO;
    return text_decode(&hub->own_budget, line, &encoding, hub->geometry.graphic);
}

static void replace_lines(struct hub *hub, struct text **lines, const struct strings *strings)
{
    for (int i = 0; i < SETTINGS_REPEAT_MAX; i++) {
        budget_free(lines[i]);
        lines[i] = strings && i < strings->count ? decode_line(hub, strings->items[i]) : NULL;
    }
}

void hub_free(struct hub *hub)
{
    if (!hub)
        return;
    hub->on_redraw = hub->on_roster = hub->on_messages = (struct hub_listener){0};
    alerts_release(hub);
    notices_clear(hub);
    menu_release(hub);
    replace_lines(hub, hub->hello, NULL);
    replace_lines(hub, hub->goodbye, NULL);
    free(hub);
}

void hub_configure(struct hub *hub, const struct settings *settings,
                   const struct lcdhub_geometry *geometry)
{
    hub->settings = settings;
    hub->geometry = *geometry;
    hub->encoding = settings->encoding;
    hub->memory.limit = settings->total_memory;
    hub->memory.limit_each = settings->client_memory;
    hub->heartbeat = settings->heartbeat;
    hub->backlight = settings->backlight;
    hub->title_speed = settings->title_speed;
    hub->schedule.held = !settings->auto_rotate;
    replace_lines(hub, hub->hello, &settings->hello);
    replace_lines(hub, hub->goodbye, &settings->goodbye);
    menu_show_options(hub);

    /* Out of the rotation, it still shows when nothing else does. */
    bool rotates = settings->server_screen == SERVER_SCREEN_YES;
    schedule_set_priority(hub, &hub->server_screen, rotates ? PRIORITY_INFO : PRIORITY_HIDDEN);
    hub->server_screen.heartbeat =
        settings->server_screen == SERVER_SCREEN_BLANK ? CHOICE_OFF : CHOICE_OPEN;
    hub_redraw(hub);
}

int64_t hub_update(struct hub *hub)
{
    int64_t due = notices_expire(hub);
    due = min_int64(due, alerts_update(hub));
    if (hub->toast && hub->toast_until <= hub->now)
        hub->toast = NULL;
    if (hub->toast)
        due = min_int64(due, hub->toast_until);
    due = min_int64(due, schedule_update(hub));
    return min_int64(due, events_update(hub));
}

static void notify(struct hub_listener listener)
{
    if (listener.call)
        listener.call(listener.context);
}

void hub_redraw(struct hub *hub)
{
    notify(hub->on_redraw);
}

void hub_screen_changed(struct hub *hub, const struct screen *screen)
{
    if (screen == hub->schedule.visible)
        hub_redraw(hub);
}

void hub_roster_changed(struct hub *hub)
{
    hub_screen_changed(hub, &hub->server_screen);
    notify(hub->on_roster);
}

void hub_messages_changed(struct hub *hub)
{
    notify(hub->on_messages);
}

/* A tall screen shows all of itself within one turn. */
static int64_t scroll_step_ns(const struct hub *hub)
{
    const struct screen *screen = hub->schedule.visible;
    return max_int(schedule_duration(hub, screen) / screen->height, 1) * hub->settings->tick_ns;
}

int hub_scroll(const struct hub *hub)
{
    const struct schedule *schedule = &hub->schedule;
    int hidden_rows = schedule->visible->height - hub->geometry.rows;
    if (hidden_rows <= 0)
        return 0;
    if (schedule->scrolled_by_key)
        return min_int(schedule->scroll, hidden_rows);
    return (int)((hub->now - schedule->shown_at) / scroll_step_ns(hub) % (hidden_rows + 1));
}

int64_t hub_scroll_due(const struct hub *hub)
{
    const struct schedule *schedule = &hub->schedule;
    if (schedule->visible->height <= hub->geometry.rows || schedule->scrolled_by_key)
        return TIME_NEVER;
    int64_t step = scroll_step_ns(hub);
    return hub->now + step - (hub->now - schedule->shown_at) % step;
}
