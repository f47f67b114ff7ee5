#include "drivers/text/viewer.h"

#include "drivers/font/font.h"
#include "drivers/frame.h"
#include "drivers/text/writer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_COLUMNS = 20, DEFAULT_ROWS = 4, CLOSE_PATIENCE_MS = 500 };

struct viewer {
    struct lcdhub_host *host;
    viewer_print *print;
    void *context;
    struct writer *writer;
    struct lcdhub_frame *newest;
    bool behind; /* `newest` has yet to be printed */
};

void viewer_configure(struct lcdhub_host *host, const char *title, struct lcdhub_info *info)
{
    struct lcdhub_geometry *geometry = &info->geometry;
    if (!geometry->columns)
        *geometry =
            (struct lcdhub_geometry){DEFAULT_COLUMNS, DEFAULT_ROWS, FONT_WIDTH, FONT_HEIGHT, false};
    host->size(host, "Size", LCDHUB_MAX_COLUMNS, LCDHUB_MAX_ROWS, &geometry->columns,
               &geometry->rows);
    info->viewer = true;
    snprintf(info->summary, sizeof info->summary, "%s %dx%d on standard output", title,
             geometry->columns, geometry->rows);
}

static enum lcdhub_status check(struct lcdhub_host *host, int error)
{
    if (!error)
        return LCDHUB_OK;
    return host->fail(host, LCDHUB_DOWN, "cannot write to standard output: %s", strerror(error));
}

enum lcdhub_status viewer_open(struct lcdhub_host *host, viewer_print *print, void *context,
                               struct viewer **viewer)
{
    *viewer = NULL;
    struct pollfd output = {STDOUT_FILENO, 0, 0};
    if (poll(&output, 1, 0) > 0) /* with no events asked for, only trouble is reported */
        return check(host, output.revents & POLLNVAL ? EBADF : EPIPE);

    struct viewer *opened = malloc(sizeof *opened);
    struct writer *writer = opened ? writer_new(STDOUT_FILENO) : NULL;
    if (!writer) {
        free(opened);
        return check(host, errno);
    }
    *opened = (struct viewer){.host = host, .print = print, .context = context, .writer = writer};
    *viewer = opened;
    return LCDHUB_OK;
}

/* Returns 0 or an errno value. */
static int catch_up(struct viewer *viewer, viewer_print *farewell)
{
    if (!viewer->newest || writer_busy(viewer->writer))
        return 0;
    char *bytes = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&bytes, &size);
    if (!out)
        return errno;
    if (viewer->behind)
        viewer->print(viewer->context, viewer->newest, out);
    if (farewell)
        farewell(viewer->context, viewer->newest, out);
    viewer->behind = false;
    int error = fclose(out) == 0 ? 0 : ENOMEM;
    if (!error && size)
        return writer_start(viewer->writer, bytes, size);
    free(bytes);
    return error;
}

void viewer_close(struct viewer *viewer, viewer_print *farewell)
{
    if (!viewer)
        return;
    writer_wait(viewer->writer, CLOSE_PATIENCE_MS);
    if (!writer_busy(viewer->writer) && catch_up(viewer, farewell) == 0)
        writer_wait(viewer->writer, CLOSE_PATIENCE_MS);
    writer_free(viewer->writer);
    frame_free(viewer->newest);
    free(viewer);
}

enum lcdhub_status viewer_show(struct viewer *viewer, const struct lcdhub_frame *frame)
{
    if (!viewer->newest || !geometry_equal(&viewer->newest->geometry, &frame->geometry)) {
        frame_free(viewer->newest);
        viewer->newest = frame_new(&frame->geometry);
        if (!viewer->newest)
            return check(viewer->host, ENOMEM);
    }
    frame_copy(viewer->newest, frame);
    return viewer_show_again(viewer);
}

enum lcdhub_status viewer_show_again(struct viewer *viewer)
{
    viewer->behind = true;
    return viewer_handle_poll(viewer);
}

struct pollfd viewer_prepare_poll(const struct viewer *viewer)
{
    return (struct pollfd){writer_done_fd(viewer->writer), POLLIN, 0};
}

enum lcdhub_status viewer_handle_poll(struct viewer *viewer)
{
    int error = writer_wait(viewer->writer, 0);
    if (!error && viewer->behind)
        error = catch_up(viewer, NULL);
    return check(viewer->host, error);
}
