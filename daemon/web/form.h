/* The fields of a form, as a JSON object of strings. Of a name that comes twice, the last counts.
 */
#ifndef LCDHUB_DAEMON_WEB_FORM_H
#define LCDHUB_DAEMON_WEB_FORM_H

#include "daemon/web/request.h"

/* NULL if the body is no such form, has too many fields, or memory runs out. */
json_t *form_read_urlencoded(struct span body);
/* `type` is the Content-Type, with its boundary. */
json_t *form_read_multipart(struct span body, const char *type);

#endif
