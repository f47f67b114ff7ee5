/* Splits a command line into words, as LCDd does, and reads numbers from them. */
#ifndef LCDHUB_DAEMON_PROTOCOL_WORDS_H
#define LCDHUB_DAEMON_PROTOCOL_WORDS_H

#include "daemon/model/limits.h"

#include <stdbool.h>

struct words {
    int count;
    const char *problem; /* why the line does not parse; the words before that point stand */
    char *text[LIMIT_WORDS];
    const char *source[LIMIT_WORDS]; /* where each began in the line */
    char storage[LIMIT_LINE + LIMIT_WORDS + 1];
};

/* `line` has at most LIMIT_LINE bytes, and must outlast the words. */
void words_split(struct words *words, const char *line);

/* If word `index` opens a quote that the end of the line closes, with bare quotes in between, this
 * makes all of that the last word. */
void words_mend_quotes(struct words *words, int index);

/* As clients expect of LCDd, a number is cut to a whole one ("2.5x" is 2, and ".5" is 0), but it
 * must begin as one. Values beyond LIMIT_NUMBER are cut to that. */
bool word_to_int(const char *word, int *value);
/* A number that does not begin with a sign. */
bool word_to_count(const char *word, int *value);
/* The whole word as a finite number. */
bool word_to_float(const char *word, float *value);
/* The index of the word, in exactly that case, or -1. */
int word_to_choice(const char *word, const char *const *names);

#endif
