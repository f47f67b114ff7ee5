/* Shorthand for tests that play on a stage. Check runs each test in a process of its own. */
#ifndef LCDHUB_TESTS_SCENE_H
#define LCDHUB_TESTS_SCENE_H

#include "tests/unit/support/stage.h"
#include "tests/unit/support/suite.h"

#include <string.h>

static struct stage *stage;

static inline void scene_end(void)
{
    if (stage)
        stage_free(stage);
    stage = NULL;
}

static inline void scene(struct lcdhub_geometry geometry, const char *settings)
{
    scene_end();
    stage = stage_new(geometry, settings);
}

/* Commands that must not be refused. */
static inline void given_by(int client, const char *lines)
{
    const char *heard = stage_send(stage, client, lines);
    ck_assert_msg(!strstr(heard, "huh?"), "%.200s got %.200s", lines, heard);
}

static inline void given(const char *lines)
{
    given_by(0, lines);
}

/* The same, and then a tick's pause, after which no event is held. What was heard is forgotten. */
static inline void set_up_with(const char *lines)
{
    given(lines);
    stage_wait(stage, 1);
    stage_heard(stage, 0);
}

#define ASSERT_REPLY(lines, reply) ck_assert_str_eq(stage_send(stage, 0, lines), reply)
#define ASSERT_PRESS(keys, events) ck_assert_str_eq(stage_press(stage, keys), events)
#define ASSERT_HEARD(client, lines) ck_assert_str_eq(stage_heard(stage, client), lines)
#define ASSERT_ROWS(rows) ck_assert_str_eq(stage_rows(stage), rows)

/* Exactly one line, of the form that every client can take, with `why` in it. */
static inline void assert_refused_by(int client, const char *line, const char *why)
{
    const char *heard = stage_send(stage, client, line);
    size_t length = strlen(heard);
    bool plain = true;
    for (size_t i = 0; i < length; i++)
        plain &= heard[i] >= ' ' && heard[i] <= '~';
    ck_assert_msg(strncmp(heard, "huh? ", 5) == 0 && strstr(heard, why) && plain && length < 100 &&
                      !strstr(heard, "key ") && !strstr(heard, "|huh?") &&
                      !strstr(heard, "success"),
                  "%.200s got %.200s, not a refusal with \"%s\"", line, heard, why);
}

static inline void assert_refused(const char *line, const char *why)
{
    assert_refused_by(0, line, why);
}

/* The pictures of so many ticks, from now on, with a comma between them. */
static inline const char *film(int ticks)
{
    static char pictures[STAGE_TEXT_SIZE];
    char *end = pictures;
    for (int i = 0; i < ticks; i++, stage_wait(stage, 1))
        end = stpcpy(stpcpy(end, i ? "," : ""), stage_rows(stage));
    return pictures;
}

#endif
