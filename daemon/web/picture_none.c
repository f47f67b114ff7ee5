/* Stands in for picture.c in a build without libpng. */
#include "daemon/web/handlers.h"

void handle_picture(const struct call *call)
{
    call_refuse(call, STATUS_NOT_IMPLEMENTED, "lcdhubd was built without libpng");
}
