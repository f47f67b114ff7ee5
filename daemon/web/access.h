/* Who may ask what: the rules on Origin, Host and tokens. */
#ifndef LCDHUB_DAEMON_WEB_ACCESS_H
#define LCDHUB_DAEMON_WEB_ACCESS_H

#include "daemon/config/settings.h"
#include "daemon/web/http.h"

struct access_rules {
    /* Padded with NULs, and empty where there is none. The second may only read. */
    char token[LIMIT_TOKEN + 1], view_token[LIMIT_TOKEN + 1];
    struct strings hosts; /* NAME or NAME:PORT, by which a reverse proxy is reached */
};

/* What a request says of itself. Each string is NULL if it is absent. */
struct credentials {
    bool writes;
    const char *host, *origin, *authorization;
    const char *query_token;
};

/* NULL if the request may go on. */
const struct refusal *access_check(const struct access_rules *rules,
                                   const struct credentials *request);

#endif
