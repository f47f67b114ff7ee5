#include "common/escape.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

static bool is_printable(int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);
    return category != UTF8PROC_CATEGORY_CC && category != UTF8PROC_CATEGORY_CF &&
           category != UTF8PROC_CATEGORY_ZL && category != UTF8PROC_CATEGORY_ZP;
}

const char *escape_controls(const char *text, char *buffer, size_t size)
{
    const uint8_t *at = (const uint8_t *)text;
    const uint8_t *end = at + strlen(text);
    size_t used = 0;
    while (at < end) {
        int32_t code = *at;
        utf8proc_ssize_t length = utf8proc_iterate(at, end - at, &code);
        bool plain = (code >= ' ' && code <= '~') || (length > 0 && is_printable(code));
        if (used + (plain ? (size_t)length : ESCAPE_GROWTH) >= size)
            break;
        if (plain) {
            memcpy(buffer + used, at, length);
            used += length;
            at += length;
        } else {
            used += snprintf(buffer + used, size - used, "\\x%02x", *at++);
        }
    }
    buffer[used] = '\0';
    return buffer;
}
