/* The route that presses a key. */
#include "common/escape.h"
#include "daemon/web/handlers.h"

#include <string.h>

void handle_key(const struct call *call)
{
    const char *name = call->argument;
    if (!call->site->settings->keys) {
        call_refuse(call, STATUS_FORBIDDEN, "Key presses are off; set Keys=yes in [web]");
    } else if (!*name || strlen(name) >= KEY_NAME_SIZE || !is_printable(name)) {
        call_refuse(call, STATUS_BAD_REQUEST, "A key's name has 1 to %d bytes of printable UTF-8",
                    KEY_NAME_SIZE - 1);
    } else {
        keys_press(call->site->hub, name);
        call_reply_nothing(call);
    }
}
