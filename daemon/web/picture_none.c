/* Stands in for picture.c in a build without libpng. */
#include "daemon/web/handlers.h"

void handle_picture(const struct http_request *request)
{
    http_refuse(request, STATUS_NOT_IMPLEMENTED, "lcdhubd was built without libpng");
}
