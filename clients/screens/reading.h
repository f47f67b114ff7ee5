/* Finds the named values in what a source gave, in one pass and with no memory of its own. */
#ifndef LCDHUB_CLIENTS_SCREENS_READING_H
#define LCDHUB_CLIENTS_SCREENS_READING_H

#include <stdbool.h>
#include <stddef.h>

enum { NAME_SIZE_MAX = 256, VALUE_SIZE_MAX = 256, JSON_DEPTH_MAX = 32 };

struct reading {
    void (*take)(void *context, const char *name, const char *text, size_t length);
    void *context;
    size_t count; /* of the values so far */
    /* It begins as the source's. One that has grown too long for this has no value. */
    char name[NAME_SIZE_MAX];
    size_t name_length;
};

/* JSON, or lines of `name: value`, `name=value` or Prometheus's text. `text[size]` is a NUL. */
void reading_parse(struct reading *reading, const char *text, size_t size);

/* The rest is for json.c. */

/* Adds a dot and a part to the name. What a name cannot hold becomes an underscore. */
void reading_extend(struct reading *reading, const char *part, size_t length);
void reading_give(struct reading *reading, const char *text, size_t length);
/* Gives nothing, and returns false, unless all of it is one object or array. */
bool json_flatten(struct reading *reading, const char *text, size_t size);

#endif
