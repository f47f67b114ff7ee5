#include "clients/screens/reading.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r"

static bool is_in_names(char c)
{
    return isalnum((unsigned char)c) || c & 0x80 || (c && strchr("_-./", c));
}

void reading_extend(struct reading *reading, const char *part, size_t length)
{
    if (reading->name_length + 1 + length >= NAME_SIZE_MAX) {
        reading->name_length = NAME_SIZE_MAX;
        return;
    }
    reading->name[reading->name_length++] = '.';
    for (size_t i = 0; i < length; i++)
        reading->name[reading->name_length++] = (char)(is_in_names(part[i]) ? part[i] : '_');
}

void reading_give(struct reading *reading, const char *text, size_t length)
{
    if (reading->name_length >= NAME_SIZE_MAX)
        return;
    reading->name[reading->name_length] = '\0';
    reading->count++;
    reading->take(reading->context, reading->name, text, length);
}

static const char *trim_end(const char *start, const char *end)
{
    while (end > start && isspace((unsigned char)end[-1]))
        end--;
    return end;
}

/* The values of a sample's labels become parts of its name. Returns what follows them, or NULL. */
static const char *take_labels(struct reading *reading, const char *at, const char *end)
{
    for (; at < end && *at != '}'; at++) {
        if (*at != '"')
            continue;
        const char *start = ++at;
        while (at < end && *at != '"')
            at += *at == '\\' && at + 1 < end ? 2 : 1;
        if (at > start)
            reading_extend(reading, start, (size_t)(at - start));
    }
    return at < end ? at + 1 : NULL;
}

/* NAME{LABEL="VALUE",...} NUMBER [TIME] */
static bool take_sample(struct reading *reading, const char *line, const char *end)
{
    const char *at = line;
    while (at < end && (is_in_names(*at) || *at == ':'))
        at++;
    if (at[-1] == ':')
        return false;
    reading_extend(reading, line, (size_t)(at - line));
    if (at < end && *at == '{')
        at = take_labels(reading, at, end);
    if (!at || at == end || !isblank((unsigned char)*at))
        return false;
    at += strspn(at, BLANKS);
    char *after = NULL;
    if (at < end && !isspace((unsigned char)*at))
        strtod(at, &after);
    if (!after || after == at || after + strspn(after, BLANKS "-0123456789") < end)
        return false;
    reading_give(reading, at, (size_t)(after - at));
    return true;
}

/* NAME: VALUE, or NAME=VALUE. The name may have spaces, and the value quotes. */
static void take_pair(struct reading *reading, const char *line, const char *end)
{
    const char *at = line;
    while (at < end && (is_in_names(*at) || strchr(" \t()", *at)))
        at++;
    if (at == end || (*at != '=' && (*at != ':' || at[1] == '/')))
        return;
    reading_extend(reading, line, (size_t)(trim_end(line, at) - line));
    for (at++; at < end && isspace((unsigned char)*at);)
        at++;
    bool quoted = end - at >= 2 && *at == '"' && end[-1] == '"';
    reading_give(reading, at + quoted, (size_t)(end - at - (quoted ? 2 : 0)));
}

void reading_parse(struct reading *reading, const char *text, size_t size)
{
    size_t base = reading->name_length;
    if (json_flatten(reading, text, size))
        return;
    for (const char *line = text, *next; line < text + size; line = next + 1) {
        next = memchr(line, '\n', (size_t)(text + size - line));
        next = next ? next : text + size;
        line += strspn(line, BLANKS);
        const char *end = trim_end(line, next);
        if (line >= end || !(isalpha((unsigned char)*line) || *line == '_' || *line & 0x80))
            continue;
        bool taken = take_sample(reading, line, end);
        reading->name_length = base;
        if (!taken)
            take_pair(reading, line, end);
        reading->name_length = base;
    }
}
