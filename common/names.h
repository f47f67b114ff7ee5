/* NULL-terminated lists of names. */
#ifndef LCDHUB_COMMON_NAMES_H
#define LCDHUB_COMMON_NAMES_H

#include <stddef.h>

/* The index of `word` in any letter case, or -1. */
int names_find(const char *const *names, const char *word);

/* The name that takes the fewest edits to reach from `word`, or NULL if there are no names. */
const char *names_nearest(const char *const *names, const char *word);

/* Writes "a, b or c" and returns `buffer`. */
const char *names_join(const char *const *names, char *buffer, size_t size);

#endif
