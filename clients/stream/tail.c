/* lcdhub tail: standard input as a scrolling log. */
#include "clients/stream/relay.h"
#include "clients/stream/scroll.h"

#include <string.h>

struct tail {
    struct scroll *scroll;
    const char *title;
    int rows;
};

static void fit(void *state, const struct lcdhub_geometry *panel)
{
    struct tail *tail = state;
    if (panel->rows == 1)
        tail->title = "";
    tail->rows = min_int(panel->rows - (*tail->title != '\0'), NOTICE_LINES_MAX);
    scroll_resize(tail->scroll, panel->columns);
}

static bool take(void *state, uint8_t byte)
{
    struct tail *tail = state;
    scroll_take(tail->scroll, byte);
    return scroll_count(tail->scroll) > 0;
}

static bool end(void *state)
{
    struct tail *tail = state;
    scroll_end(tail->scroll);
    return scroll_count(tail->scroll) > 0;
}

static void describe(void *state, struct link *link)
{
    const struct tail *tail = state;
    size_t total = strlen(tail->title);
    size_t length;
    int count = 0;
    for (; count < min_int(tail->rows, scroll_count(tail->scroll)); count++) {
        scroll_row(tail->scroll, count, &length);
        total += length;
        if (total > NOTICE_TEXT_MAX)
            break;
    }
    notice_add_title(link, tail->title);
    notice_begin_lines(link);
    while (count-- > 0) {
        const char *row = scroll_row(tail->scroll, count, &length);
        link_add_word(link, row, length);
    }
}

static enum outcome run(const struct invocation *invocation)
{
    static const struct digest digest = {fit, take, end, describe};
    struct tail tail = {.scroll = scroll_new(1, invocation->flags[FLAG_CLIP] != NULL),
                        .title = notice_title(invocation)};
    enum outcome outcome =
        tail.scroll ? relay_run(invocation, &digest, &tail) : complain_of_memory();
    scroll_free(tail.scroll);
    return outcome;
}

const struct subcommand tail_command = {
    .name = "tail",
    .run = run,
    .flags = TAKES_NOTICE_FLAGS | TAKES(CLIP),
    .operands = "",
    .summary = "Shows standard input as a scrolling log",
};
