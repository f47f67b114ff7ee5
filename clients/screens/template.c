#include "clients/screens/template.h"

#include "common/names.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH_MAX = 80, DECIMALS_MAX = 9 };

/* Works in place, up to a hole or the end. A doubled brace is a brace. Returns what follows the
 * hole's opening, or NULL at the end. */
static char *take_text(char *at, bool *stray)
{
    char *out = at;
    for (; *at && (*at != '{' || at[1] == '{'); *out++ = *at++) {
        *stray |= *at == '}' && at[1] != '}';
        at += (*at == '{' || *at == '}') && at[1] == *at;
    }
    char *hole = *at ? at + 1 : NULL;
    *out = '\0';
    return hole;
}

static bool read_number(const char *word, double *number)
{
    return text_is_number(word, number) && *number > -1e30 && *number < 1e30;
}

static bool read_range(struct template *template, char *word)
{
    char *dots = strstr(word, "..");
    *dots = '\0';
    template->ranged = read_number(word, &template->min) && read_number(dots + 2, &template->max);
    *dots = '.';
    return template->ranged && template->max - template->min > 1e-5 * (fabs(template->max) + 1e-20);
}

/* WIDTH, .DECIMALS, or both. */
static bool read_digits(struct hole *hole, const char *word)
{
    char *end;
    long width = strtol(word, &end, 10);
    if (width > WIDTH_MAX)
        return false;
    hole->width = end > word ? (int)width : hole->width;
    if (*end != '.')
        return !*end;
    hole->decimals = end[1] - '0';
    return hole->decimals >= 0 && hole->decimals <= DECIMALS_MAX && !end[2];
}

/* Returns NULL, or what is wrong with it. */
static const char *read_format(struct template *template, struct hole *hole, char *word)
{
    static const char *const units[] = {"", "bytes", "si", "duration", "time", NULL};
    static const char *const stretches[] = {"", "right", "bar", "graph", "big", NULL};
    int unit = names_find(units, word), stretch = names_find(stretches, word);
    bool is_gauge = template->stretch_at == template->hole_count && template_has_gauge(template);
    double number;
    if (unit > 0) {
        hole->unit = (enum unit)unit;
    } else if (stretch > 0) {
        if (template->stretch)
            return "a row can have only one of right, bar, graph and big";
        template->stretch = (enum stretch)stretch;
        template->stretch_at = template->hole_count;
    } else if (strstr(word, "..")) {
        return is_gauge && read_range(template, word)
                   ? NULL
                   : "a range such as 0..100 follows bar or graph, with the lower end first";
    } else if (*word == '*' || *word == '/') {
        if (!read_number(word + 1, &number) || fabs(number) < 1e-30)
            return "a multiplier is such as *100 or /1000, and not 0";
        hole->factor *= *word == '*' ? number : 1 / number;
        hole->scaled = true;
    } else if (!(isdigit((unsigned char)*word) || *word == '.') || !read_digits(hole, word)) {
        return "expected decimals (.1), a width (5), *100, /10, bytes, si, duration, time, %H:%M, "
               "right, bar, graph or big";
    }
    return NULL;
}

static bool read_hole(struct template *template, char *inside, struct resolver resolver,
                      char problem[PROBLEM_SIZE])
{
    struct hole *hole = &template->holes[template->hole_count];
    char *formats = inside + strspn(inside, " ");
    char *name = strsep(&formats, ":");
    for (size_t length = strlen(name); length > 0 && name[length - 1] == ' ';)
        name[--length] = '\0';
    hole->value = resolver.find(resolver.context, name, problem);
    while (hole->value && formats && *(formats += strspn(formats, " ,:"))) {
        if (*formats == '%') { /* it has the rest */
            hole->time_format = formats;
            hole->unit = UNIT_TIME;
            break;
        }
        char *word = strsep(&formats, " ,:");
        const char *wrong = read_format(template, hole, word);
        if (wrong) {
            snprintf(problem, PROBLEM_SIZE, "\"%.40s\" in {%.40s}: %s", word, name, wrong);
            return false;
        }
    }
    if (strcmp(name, "time") == 0 && hole->unit == UNIT_NONE)
        hole->unit = UNIT_TIME;
    template->hole_count++;
    return hole->value;
}

static bool read_template(struct template *template, struct resolver resolver,
                          char problem[PROBLEM_SIZE])
{
    for (char *at = template->storage;;) {
        bool stray = false;
        char *inside = take_text(at, &stray), *end = inside ? strchr(inside, '}') : NULL;
        if (stray || (inside && !end)) {
            snprintf(problem, PROBLEM_SIZE,
                     "a brace has no partner; write {{ or }} for the brace itself");
            return false;
        }
        template->text_after = at;
        if (!inside)
            return true;
        if (template->hole_count == HOLES_MAX) {
            snprintf(problem, PROBLEM_SIZE, "a row has at most %d holes", HOLES_MAX);
            return false;
        }
        template->holes[template->hole_count] =
            (struct hole){.text_before = at, .time_format = "%H:%M", .decimals = -1, .factor = 1};
        *end = '\0';
        if (!read_hole(template, inside, resolver, problem))
            return false;
        at = end + 1;
    }
}

struct template *template_parse(const char *text, struct resolver resolver,
                                char problem[PROBLEM_SIZE])
{
    size_t size = strlen(text) + 1;
    if (size > TEMPLATE_SIZE_MAX) {
        snprintf(problem, PROBLEM_SIZE, "a row has under %d bytes", TEMPLATE_SIZE_MAX);
        return NULL;
    }
    snprintf(problem, PROBLEM_SIZE, "out of memory");
    struct template *template = calloc(1, sizeof *template + size);
    if (!template)
        return NULL;
    memcpy(template->storage, text, size);
    template->max = 100;
    bool good = read_template(template, resolver, problem);
    struct value *plotted = good && template->stretch == STRETCH_GRAPH
                                ? template->holes[template->stretch_at].value
                                : NULL;
    if (plotted && !plotted->history)
        plotted->history = calloc(HISTORY_SIZE, sizeof *plotted->history);
    if (good && (!plotted || plotted->history))
        return template;
    free(template);
    return NULL;
}
