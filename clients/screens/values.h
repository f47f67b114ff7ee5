/* The values that a file's screens use. Of a reading, nothing else is kept. */
#ifndef LCDHUB_CLIENTS_SCREENS_VALUES_H
#define LCDHUB_CLIENTS_SCREENS_VALUES_H

#include "clients/screens/reading.h"
#include "common/list.h"

#include <stdint.h>

enum { HISTORY_SIZE = 512 };

enum value_state {
    VALUE_UNKNOWN, /* its source has not answered, has failed, or has been silent too long */
    VALUE_ABSENT,  /* its source has answered with other values */
    VALUE_PRESENT,
};

struct value {
    const char *name;
    struct list link; /* among its source's */
    enum value_state state;
    int64_t at;
    char text[VALUE_SIZE_MAX]; /* UTF-8 with no control characters */
    float *history;            /* NULL unless it has a graph; the n-th is at n % HISTORY_SIZE */
    uint64_t history_count;
};

/* Those of one source. */
struct values {
    struct list all;
    void *tree;
};

void values_init(struct values *values);
void values_release(struct values *values);
/* Finds or adds one. NULL when out of memory. */
struct value *values_want(struct values *values, const char *name);
/* Harmless if nobody wants that name. */
void values_set(struct values *values, const char *name, const char *text, size_t length,
                int64_t now);

/* Makes any bytes into a value's text: one line, cut short if need be. */
void text_clean(const char *bytes, size_t length, char clean[VALUE_SIZE_MAX]);
/* Whether all of it is one finite number. */
bool text_is_number(const char *text, double *number);
/* False unless it is present and begins with a finite number. A unit may follow. */
bool value_number(const struct value *value, double *number);

#endif
