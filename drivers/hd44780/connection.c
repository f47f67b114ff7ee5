#include "drivers/hd44780/connection.h"

#include "common/util.h"

#include <stdlib.h>

enum { BOARDS_MAX = 32 };

/* The first board is the default. */
static const struct hd_board *const families[] = {hd_simulated_boards, hd_gpio_boards,
                                                  hd_backpack_boards};

void hd_connection_read_backlight(struct hd_connection *connection, bool usually_switched)
{
    enum { NAMES_OF_EACH = 6 };
    static const char *const names[] = {"no",       "none", "off",  "false", "n", "0",        "yes",
                                        "external", "on",   "true", "y",     "1", "internal", NULL};
    struct lcdhub_host *host = connection->host;
    connection->backlight =
        host->choice(host, "Backlight", names, usually_switched ? NAMES_OF_EACH : 0) /
        NAMES_OF_EACH;
    if (connection->backlight == HD_BACKLIGHT_INTERNAL &&
        connection->settings->family != HD_WINSTAR) {
        host->complain(host, LCDHUB_LOG_WARNING, "Backlight",
                       "only Model=winstar_oled can be switched by an instruction");
        host->record(host, "Backlight", "no");
        connection->backlight = HD_BACKLIGHT_FIXED;
    }
}

static const struct hd_board *read_board(struct lcdhub_host *host)
{
    const struct hd_board *boards[BOARDS_MAX];
    const char *names[BOARDS_MAX + 1] = {NULL};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        for (const struct hd_board *board = families[i]; board->name && count < BOARDS_MAX;
             board++) {
            boards[count] = board;
            names[count++] = board->name;
        }
    }
    return boards[host->choice(host, "ConnectionType", names, 0)];
}

bool hd_connection_init(struct hd_connection *connection, struct lcdhub_host *host,
                        const struct hd_settings *settings)
{
    const struct hd_board *board = read_board(host);
    *connection = (struct hd_connection){
        .host = host, .settings = settings, .read_back = host->boolean(host, "ReadBack", false)};
    connection->transport = board->connect(connection, board->details);
    return connection->transport;
}

void hd_connection_release(struct hd_connection *connection)
{
    if (connection->transport)
        connection->transport->ops->free(connection->transport);
    free(connection->simulation);
}
