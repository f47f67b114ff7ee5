#include "clients/screens/condition.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* A comparison is the outcomes for which it holds. */
enum { LESS = 1, EQUAL = 2, MORE = 4, HAS = 8 };

static const struct {
    const char *sign;
    int comparison;
} signs[] = {{"<=", LESS | EQUAL}, {">=", MORE | EQUAL}, {"!=", LESS | MORE}, {"==", EQUAL},
             {"=", EQUAL},         {"<", LESS},          {">", MORE},         {"has ", HAS}};

static bool needs_numbers(int comparison)
{
    return !(comparison & LESS) != !(comparison & MORE);
}

bool condition_parse(struct condition *condition, const char *text, struct resolver resolver,
                     char problem[PROBLEM_SIZE])
{
    char name[NAME_SIZE_MAX];
    size_t length = strcspn(text, " \t<>=!");
    snprintf(name, sizeof name, "%.*s", (int)length, text);
    text += length + strspn(text + length, " \t");
    *condition = (struct condition){0};
    for (size_t i = 0; !condition->comparison && i < COUNT_OF(signs); i++) {
        if (strncmp(text, signs[i].sign, strlen(signs[i].sign)) == 0) {
            condition->comparison = signs[i].comparison;
            text += strlen(signs[i].sign);
        }
    }
    text += strspn(text, " \t");
    length = strlen(text);
    bool quoted = length >= 2 && *text == '"' && text[length - 1] == '"';
    snprintf(condition->operand, sizeof condition->operand, "%.*s", (int)length - 2 * quoted,
             text + quoted);
    if (!condition->comparison || length == 0 || (!quoted && strpbrk(text, " \t<>=")))
        snprintf(
            problem, PROBLEM_SIZE,
            "expected a name, one of = != < <= > >= has, and a number, a word or text in quotes");
    else if (needs_numbers(condition->comparison) &&
             !text_is_number(condition->operand, &(double){0}))
        snprintf(problem, PROBLEM_SIZE, "< and > compare with a number");
    else
        condition->value = resolver.find(resolver.context, name, problem);
    return condition->value;
}

static bool has_word(const char *text, const char *word)
{
    for (const char *at = text; *word && (at = strstr(at, word)); at++)
        if ((at == text || !isalnum((unsigned char)at[-1])) &&
            !isalnum((unsigned char)at[strlen(word)]))
            return true;
    return false;
}

bool condition_holds(struct condition *condition)
{
    const struct value *value = condition->value;
    double left, right;
    if (!value)
        condition->holds = true;
    else if (value->state != VALUE_PRESENT)
        condition->holds &= value->state == VALUE_UNKNOWN;
    else if (condition->comparison == HAS)
        condition->holds = has_word(value->text, condition->operand);
    else if (!text_is_number(condition->operand, &right))
        condition->holds =
            condition->comparison & (strcmp(value->text, condition->operand) ? LESS : EQUAL);
    else if (value_number(value, &left))
        condition->holds = condition->comparison & (left < right   ? LESS
                                                    : left > right ? MORE
                                                                   : EQUAL);
    return condition->holds;
}
