#include "daemon/model/screen.h"

#include "common/clock.h"
#include "daemon/model/client.h"
#include "daemon/model/hub.h"
#include "daemon/model/widget.h"

const char *const priority_names[] = {"hidden", "background", "info", "foreground",
                                      "alert",  "input",      NULL};

void screen_init(struct screen *screen, enum screen_role role)
{
    *screen = (struct screen){
        .id = screen->id,
        .role = role,
        .timeout_ns = TIME_NEVER,
        .heartbeat = CHOICE_OPEN,
        .backlight.base = CHOICE_OPEN,
        .cursor_x = 1,
        .cursor_y = 1,
    };
    list_init(&screen->link);
    list_init(&screen->turn);
    list_init(&screen->widgets);
}

const char *screen_add(struct client *client, const char *id)
{
    if (client->screen_index.count >= LIMIT_SCREENS)
        return "A client has at most " LIMIT_TEXT(LIMIT_SCREENS) " screens";
    struct screen *screen = budget_alloc_named(&client->budget, sizeof *screen, id);
    if (!screen)
        return client->budget.refusal;
    if (!index_add(&client->screen_index, screen)) {
        budget_free(screen);
        return "Out of memory";
    }
    screen_init(screen, SCREEN_CLIENT);
    screen->client = client;
    list_append(&client->screens, &screen->link);
    client->hub->screen_count++;
    schedule_set_priority(&client->hub->schedule, screen, PRIORITY_INFO);
    schedule_roster_changed(&client->hub->schedule);
    return NULL;
}

void screen_delete(struct screen *screen)
{
    struct client *client = screen->client;
    if (screen->ever_shown) /* no event may name a screen after it has gone */
        events_flush(client);
    schedule_remove(&client->hub->schedule, screen);
    LIST_EACH (struct widget, widget, &screen->widgets, link)
        widget_delete(screen, widget);
    keys_release_screen(screen);
    list_remove(&screen->link);
    index_remove(&client->screen_index, screen);
    client->hub->screen_count--;
    schedule_roster_changed(&client->hub->schedule);
    budget_free(screen->name);
    budget_free(screen);
}
