#include "daemon/web/json.h"

#include "common/escape.h"
#include "daemon/log.h"

#include <string.h>

struct jansson_functions jansson;

const char *json_load_library(void)
{
    static const char *const names[] = {JANSSON_FUNCTIONS(LAZYLIB_NAME) NULL};
    static struct lazylib library = {JANSSON_SONAME, names, &jansson, NULL};
    return lazylib_load(&library);
}

void json_release(json_t *value)
{
    if (value && value->refcount != (size_t)-1 && --value->refcount == 0)
        jansson.json_delete(value);
}

json_t *json_of_bytes(const char *bytes)
{
    char escaped[LOG_MESSAGE_MAX / 2];
    bool fits = strnlen(bytes, sizeof escaped) < sizeof escaped;
    json_t *string = fits ? jansson.json_string(bytes) : NULL;
    return string ? string : jansson.json_string(escape_controls(bytes, escaped, sizeof escaped));
}

json_t *json_push(json_t *array, json_t *item)
{
    if (jansson.json_array_append_new(array, item) == 0)
        return array;
    json_release(array);
    return NULL;
}

json_t *json_member(const json_t *object, const char *key)
{
    json_t *member = jansson.json_object_get(object, key);
    return json_is_null(member) ? NULL : member;
}
