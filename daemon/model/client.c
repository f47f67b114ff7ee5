#include "daemon/model/client.h"

#include "daemon/model/hub.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void client_init(struct client *client, struct hub *hub,
                 void (*send)(struct client *, const char *, size_t))
{
    *client = (struct client){
        .hub = hub,
        .send = send,
        .budget.pool = &hub->memory,
        .number = ++hub->totals.connections,
        .backlight.base = CHOICE_OPEN,
    };
    list_init(&client->link);
    list_init(&client->screens);
    events_init(client);
}

void client_greet(struct client *client)
{
    if (client->greeted)
        return;
    struct hub *hub = client->hub;
    client->greeted = hub->ever_greeted = true;
    list_append(&hub->clients, &client->link);
    hub->client_count++;
    schedule_roster_changed(&hub->schedule);
}

void client_release(struct client *client)
{
    client->send = NULL;
    if (!client->greeted)
        return;
    client->greeted = false;
    events_flush(client);
    menu_release_client(client);
    keys_release_client(client);
    LIST_EACH (struct screen, screen, &client->screens, link)
        screen_delete(screen);
    budget_free(client->name);
    client->name = NULL;
    list_remove(&client->link);
    client->hub->client_count--;
    schedule_roster_changed(&client->hub->schedule);
}

void client_send(struct client *client, const char *format, ...)
{
    if (!client->send)
        return;
    char small[256];
    char *line = small;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof small) {
        va_start(arguments, format);
        length = vasprintf(&line, format, arguments);
        va_end(arguments);
    }
    if (length < 0)
        return;
    for (int i = 0; i < length; i++)
        if ((unsigned char)line[i] < ' ')
            line[i] = ' ';
    client->send(client, line, length);
    if (line != small)
        free(line);
}

struct text *client_text(struct client *client, const char *bytes)
{
    const struct hub *hub = client->hub;
    return text_decode(&client->budget, bytes, &hub->context.encoding,
                       hub->context.geometry.graphic);
}
