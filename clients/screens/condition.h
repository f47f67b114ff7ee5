/* When= of a screen: one comparison. */
#ifndef LCDHUB_CLIENTS_SCREENS_CONDITION_H
#define LCDHUB_CLIENTS_SCREENS_CONDITION_H

#include "clients/screens/template.h"

struct condition {
    struct value *value; /* NULL if there is no condition */
    int comparison;
    char operand[VALUE_SIZE_MAX];
    bool holds;
};

/* False with the reason in `problem`. */
bool condition_parse(struct condition *condition, const char *text, struct resolver resolver,
                     char problem[PROBLEM_SIZE]);

/* While its value is unknown, it stays as it was, so that a failure clears no alert. */
bool condition_holds(struct condition *condition);

#endif
