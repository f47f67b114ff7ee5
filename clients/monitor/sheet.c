#include "clients/monitor/sheet.h"

#include "clients/link/quote.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGES_MAX = 12, WIDGETS_MAX = 64, TEXT_SIZE = 128, SCROLL_TICKS = 3, GRAPH_STEPS = 1000 };

struct page {
    int count;
    struct shown {
        const char *type;
        char *arguments;
    } widgets[WIDGETS_MAX];
};

struct sheet {
    struct link *link;
    const char *priority;
    int page_count;
    int page, widget; /* the page being drawn, or -1, and its next widget */
    struct page pages[PAGES_MAX];
};

struct sheet *sheet_new(struct link *link, const char *priority)
{
    struct sheet *sheet = malloc(sizeof *sheet);
    if (sheet)
        *sheet = (struct sheet){.link = link, .priority = priority, .page = -1};
    return sheet;
}

void sheet_free(struct sheet *sheet)
{
    for (int page = 0; sheet && page < sheet->page_count; page++)
        for (int widget = 0; widget < sheet->pages[page].count; widget++)
            free(sheet->pages[page].widgets[widget].arguments);
    free(sheet);
}

static void delete_undrawn(struct sheet *sheet)
{
    if (sheet->page < 0)
        return;
    struct page *page = &sheet->pages[sheet->page];
    while (page->count > sheet->widget) {
        free(page->widgets[--page->count].arguments);
        link_send(sheet->link, "widget_del %d %d", sheet->page, page->count);
    }
}

void sheet_page(struct sheet *sheet, const char *name)
{
    delete_undrawn(sheet);
    sheet->page = min_int(sheet->page + 1, PAGES_MAX - 1);
    sheet->widget = 0;
    if (sheet->page < sheet->page_count)
        return;
    sheet->page_count++;
    link_send(sheet->link, "screen_add %d", sheet->page);
    link_send(sheet->link, "screen_set %d -name {%s}", sheet->page, name);
    link_send(sheet->link, "screen_set %d -heartbeat off", sheet->page);
    link_send(sheet->link, "screen_set %d -priority %s", sheet->page, sheet->priority);
}

void sheet_finish(struct sheet *sheet)
{
    delete_undrawn(sheet);
    while (sheet->page_count > sheet->page + 1) {
        struct page *page = &sheet->pages[--sheet->page_count];
        while (page->count > 0)
            free(page->widgets[--page->count].arguments);
        link_send(sheet->link, "screen_del %d", sheet->page_count);
    }
    sheet->page = -1;
}

static struct shown *next_widget(struct sheet *sheet, const char *type)
{
    struct page *page = &sheet->pages[sheet->page];
    sheet->widget = min_int(sheet->widget, WIDGETS_MAX - 1);
    struct shown *shown = &page->widgets[sheet->widget];
    /* A widget cannot change its type, and a new one would lie on top of all that follow it. */
    if (sheet->widget < page->count && strcmp(shown->type, type) != 0)
        delete_undrawn(sheet);
    if (sheet->widget == page->count) {
        *shown = (struct shown){type, NULL};
        link_send(sheet->link, "widget_add %d %d %s", sheet->page, page->count++, type);
    }
    sheet->widget++;
    return shown;
}

void sheet_widget(struct sheet *sheet, const char *type, const char *format, ...)
{
    struct shown *shown = next_widget(sheet, type);
    char *wanted;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&wanted, format, arguments);
    va_end(arguments);
    if (length < 0)
        return; /* the next drawing tries again */
    if (!shown->arguments || strcmp(shown->arguments, wanted) != 0)
        link_send(sheet->link, "widget_set %d %d %s", sheet->page, sheet->widget - 1, wanted);
    free(shown->arguments);
    shown->arguments = wanted;
}

struct word {
    char text[QUOTED_SIZE(TEXT_SIZE)];
};

static struct word word_of(const char *text)
{
    struct word word;
    quote(text, strnlen(text, TEXT_SIZE), word.text);
    return word;
}

/* A negative `x` is where the text ends. */
PRINTF_LIKE(4, 0)
static int put_text(struct sheet *sheet, int x, int y, const char *format, va_list arguments)
{
    char text[TEXT_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    if (x < 0)
        x = max_int(1 - x - (int)strlen(text), 1);
    sheet_widget(sheet, "string", "%d %d %s", x, y, word_of(text).text);
    return x;
}

void sheet_text(struct sheet *sheet, int x, int y, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_text(sheet, x, y, format, arguments);
    va_end(arguments);
}

int sheet_text_to(struct sheet *sheet, int right, int y, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int x = put_text(sheet, -right, y, format, arguments);
    va_end(arguments);
    return x;
}

void sheet_scroller(struct sheet *sheet, int x, int y, int width, const char *text)
{
    sheet_widget(sheet, "scroller", "%d %d %d %d h %d %s", x, y, x + width - 1, y, SCROLL_TICKS,
                 word_of(text).text);
}

void sheet_label(struct sheet *sheet, struct area area, const char *manner, const char *text)
{
    sheet_widget(sheet, "label", "%d %d %d %d %s %s", area.x, area.y, area.width, area.height,
                 manner, word_of(text).text);
}

void sheet_image(struct sheet *sheet, int x, int y, struct sketch *sketch)
{
    if (sketch)
        sheet_widget(sheet, "image", "%d %d %d %d %s", x, y, sketch->width, sketch->height,
                     sketch->hex);
    free(sketch);
}

/* All points are sent, since each of them moves when the span or the scale changes. */
void sheet_graph(struct sheet *sheet, struct area area, const float *points, int count, double max)
{
    sheet_widget(sheet, "graph", "%d %d %d %d 0 %d", area.x, area.y, area.width, area.height,
                 GRAPH_STEPS);
    link_add(sheet->link, "widget_append %d %d", sheet->page, sheet->widget - 1);
    for (int i = 0; i < count; i++)
        link_add(sheet->link, " %d", (int)(points[i] / max * GRAPH_STEPS));
    link_end(sheet->link);
}
