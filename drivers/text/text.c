#include "drivers/text/text.h"

#include "drivers/text/box.h"
#include "drivers/text/viewer.h"

#include <stdlib.h>

struct text {
    struct lcdhub_host *host;
    struct box *box;
    struct viewer *viewer;
};

static void *text_create(struct lcdhub_host *host, struct lcdhub_info *info)
{
    viewer_configure(host, "Text", info);
    struct text *text = calloc(1, sizeof *text);
    if (!text)
        return NULL;
    text->host = host;
    text->box = box_new(info->geometry.columns, info->geometry.rows);
    if (text->box)
        return text;
    free(text);
    return NULL;
}

static void text_destroy(void *self)
{
    struct text *text = self;
    box_free(text->box);
    free(text);
}

static void print(void *box, const struct lcdhub_frame *frame, FILE *out)
{
    box_print(box, frame, out);
}

static enum lcdhub_status text_open(void *self)
{
    struct text *text = self;
    return viewer_open(text->host, print, text->box, &text->viewer);
}

static void text_close(void *self)
{
    struct text *text = self;
    viewer_close(text->viewer, NULL);
    text->viewer = NULL;
}

static enum lcdhub_status text_draw(void *self, const struct lcdhub_frame *frame)
{
    return viewer_show(((struct text *)self)->viewer, frame);
}

static int text_prepare_poll(void *self, struct pollfd *fds, int *timeout_ms)
{
    (void)timeout_ms;
    fds[0] = viewer_prepare_poll(((struct text *)self)->viewer);
    return 1;
}

static enum lcdhub_status text_handle_poll(void *self, const struct pollfd *fds, int count)
{
    (void)fds;
    (void)count;
    return viewer_handle_poll(((struct text *)self)->viewer);
}

const struct lcdhub_backend text_backend = {
    .abi = LCDHUB_BACKEND_ABI,
    .name = "text",
    .keys = (const char *const[]){"Size", NULL},
    .create = text_create,
    .destroy = text_destroy,
    .open = text_open,
    .close = text_close,
    .draw = text_draw,
    .prepare_poll = text_prepare_poll,
    .handle_poll = text_handle_poll,
};
