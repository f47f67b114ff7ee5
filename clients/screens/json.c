/* JSON as dotted names. jansson would first build a tree of up to fifty times the text's size. */
#include "clients/screens/reading.h"
#include "common/utf8.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { HEX_DIGITS = 4, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES = 0x400 };

/* The text ends in a NUL, which nothing here goes past. */
struct walk {
    const char *at;
    struct reading *reading; /* NULL while it only checks */
    char string[VALUE_SIZE_MAX + UTF8_CHARACTER_MAX];
    size_t length; /* of as much of the last string as is kept */
};

static bool take(struct walk *walk, char wanted)
{
    walk->at += strspn(walk->at, " \t\r\n");
    bool found = *walk->at == wanted;
    walk->at += found;
    return found;
}

/* The code of a \uXXXX, or -1. */
static int32_t peek_unit(const char *at)
{
    char digits[HEX_DIGITS + 1] = "";
    if (at[0] != '\\' || at[1] != 'u')
        return -1;
    for (int i = 0; i < HEX_DIGITS; i++) {
        digits[i] = at[2 + i];
        if (!isxdigit((unsigned char)digits[i]))
            return -1;
    }
    return (int32_t)strtol(digits, NULL, 16);
}

static int32_t take_escape(struct walk *walk)
{
    int32_t code = peek_unit(walk->at);
    if (code < 0) {
        char letter = walk->at[1];
        if (!letter || !strchr("\"\\/bfnrt", letter))
            return -1;
        walk->at += 2;
        return isalpha((unsigned char)letter) ? ' ' : letter;
    }
    walk->at += 2 + HEX_DIGITS;
    int32_t low = peek_unit(walk->at);
    if (code / SURROGATES == HIGH_SURROGATE / SURROGATES &&
        low / SURROGATES == LOW_SURROGATE / SURROGATES) {
        walk->at += 2 + HEX_DIGITS;
        return 0x10000 + code % SURROGATES * SURROGATES + low % SURROGATES;
    }
    return utf8proc_codepoint_valid(code) ? code : '?';
}

/* From after its opening quote. */
static bool take_string(struct walk *walk)
{
    for (walk->length = 0; *walk->at != '"';) {
        bool escaped = *walk->at == '\\';
        int32_t code = escaped ? take_escape(walk) : *walk->at ? (uint8_t)*walk->at++ : -1;
        if (code < 0)
            return false;
        if (walk->length < VALUE_SIZE_MAX && escaped)
            walk->length +=
                (size_t)utf8proc_encode_char(code, (uint8_t *)walk->string + walk->length);
        else if (walk->length < VALUE_SIZE_MAX)
            walk->string[walk->length++] = (char)code;
    }
    walk->at++;
    return true;
}

static bool take_value(struct walk *walk, int depth);

static bool take_members(struct walk *walk, char closer, int depth)
{
    if (take(walk, closer))
        return true;
    struct reading *reading = walk->reading;
    size_t base = reading ? reading->name_length : 0, index = 0;
    do {
        if (closer == '}' && !(take(walk, '"') && take_string(walk) && take(walk, ':')))
            return false;
        if (reading && closer == ']')
            walk->length = (size_t)snprintf(walk->string, sizeof walk->string, "%zu", index++);
        if (reading)
            reading_extend(reading, walk->string, walk->length);
        if (!take_value(walk, depth + 1))
            return false;
        if (reading)
            reading->name_length = base;
    } while (take(walk, ','));
    return take(walk, closer);
}

/* A null is no value. Numbers and the other words stay as they were written. */
static bool take_value(struct walk *walk, int depth)
{
    if (take(walk, '{') || take(walk, '['))
        return depth < JSON_DEPTH_MAX && take_members(walk, walk->at[-1] == '{' ? '}' : ']', depth);
    if (take(walk, '"')) {
        bool whole = take_string(walk);
        if (walk->reading)
            reading_give(walk->reading, walk->string, walk->length);
        return whole;
    }
    const char *word = walk->at;
    size_t length = strncmp(word, "null", 4) == 0 || strncmp(word, "true", 4) == 0 ? 4
                    : strncmp(word, "false", 5) == 0                               ? 5
                                                     : strspn(word, "+-.0123456789eE");
    if (walk->reading && *word != 'n')
        reading_give(walk->reading, word, length);
    walk->at += length;
    return length > 0;
}

bool json_flatten(struct reading *reading, const char *text, size_t size)
{
    struct walk walk = {.at = text};
    if (!take(&walk, '{') && !take(&walk, '['))
        return false;
    walk.at = text;
    if (!take_value(&walk, 0) || walk.at + strspn(walk.at, " \t\r\n") != text + size)
        return false;
    walk = (struct walk){.at = text, .reading = reading};
    return take_value(&walk, 0);
}
