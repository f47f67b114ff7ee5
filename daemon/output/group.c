#include "daemon/output/group.h"

#include "drivers/frame.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

static bool is_in_use(const struct group *group, const char *name)
{
    for (int i = 0; i < group->count; i++)
        if (strcasecmp(output_device(group->outputs[i])->host.name, name) == 0)
            return true;
    return false;
}

/* `if_unknown` is the level at which a driver that cannot be had is reported. */
static bool add_output(struct group *group, struct section *server, const char *name,
                       const struct settings *settings, enum lcdhub_level if_unknown,
                       struct inbox *inbox)
{
    static const struct lcdhub_geometry none;
    if (is_in_use(group, name)) {
        section_complain(server, LCDHUB_LOG_WARNING, "Driver",
                         "it is in use already; a second instance needs a section of its own, with "
                         "File=%s",
                         name);
        return false;
    }
    const struct lcdhub_backend *backend =
        device_find_backend(server, name, settings->driver_path, if_unknown);
    const struct lcdhub_geometry *first =
        group->first ? &output_device(group->first)->info.geometry : &none;
    struct output *output = backend ? output_new(server, name, backend, first, inbox) : NULL;
    if (!output)
        return false;
    group->outputs[group->count++] = output;
    if (!group->first && backend->draw)
        group->first = output;
    return true;
}

static bool has_display(struct section *server, const struct settings *settings)
{
    for (int i = 0; i < settings->drivers.count; i++) {
        const struct lcdhub_backend *backend =
            device_find_backend(server, settings->drivers.items[i], settings->driver_path, 0);
        if (backend && backend->draw)
            return true;
    }
    return false;
}

void group_init(struct group *group, struct config *config, const struct settings *settings,
                const char *viewer, struct inbox *inbox)
{
    *group = (struct group){0};
    struct section server = {config, "server", NULL};
    int errors = config->errors;
    enum lcdhub_level if_unknown =
        has_display(&server, settings) ? LCDHUB_LOG_WARNING : LCDHUB_LOG_ERROR;
    for (int i = 0; i < settings->drivers.count; i++) {
        section_seek(&server, "Driver", i);
        if (!add_output(group, &server, settings->drivers.items[i], settings, if_unknown, inbox))
            section_record(&server, "Driver", i, NULL);
    }
    if (!group->first && config->errors == errors)
        section_complain(&server, LCDHUB_LOG_ERROR, "Driver",
                         "no driver is a display; add hd44780, lc7981, terminal or text");
    if (viewer && group->first && output_device(group->first)->info.simulated &&
        !group_has_viewer(group))
        add_output(group, &server, viewer, settings, LCDHUB_LOG_ERROR, inbox);
}

bool group_release(struct group *group)
{
    bool all = true;
    for (int i = 0; i < group->count; i++) {
        struct output *output = group->outputs[i];
        if (output_stop(output)) {
            output_free(output);
        } else {
            log_error("%s: it does not respond, and is left as it is",
                      output_device(output)->host.name);
            all = false;
        }
    }
    *group = (struct group){0};
    return all;
}

static bool same_setup(const struct device *a, const struct device *b)
{
    return a->backend == b->backend && strcmp(a->settings, b->settings) == 0 &&
           geometry_equal(&a->info.geometry, &b->info.geometry);
}

void group_adopt(struct group *group, struct group *old)
{
    for (int i = 0; i < group->count; i++) {
        struct output *fresh = group->outputs[i];
        for (int j = 0; j < old->count; j++) {
            if (!same_setup(output_device(fresh), output_device(old->outputs[j])))
                continue;
            group->outputs[i] = old->outputs[j];
            old->outputs[j] = fresh;
            if (group->first == fresh)
                group->first = group->outputs[i];
            break;
        }
    }
}

bool group_start(struct group *group)
{
    bool fresh[OUTPUTS_MAX] = {0};
    bool fit = true;
    for (int i = 0; i < group->count; i++) {
        const struct device *device = output_device(group->outputs[i]);
        if (output_is_started(group->outputs[i]))
            continue;
        /* Someone who forgot ConnectionType= should not have to wonder why the glass is blank. */
        log_message(device->info.simulated ? LCDHUB_LOG_NOTICE : LCDHUB_LOG_INFO, "%s: %s",
                    device->host.name, device->info.summary);
        fresh[i] = output_start(group->outputs[i]);
        if (!fresh[i])
            log_error("%s: cannot start a thread: %s", device->host.name, strerror(errno));
        fit &= fresh[i];
    }
    for (int i = 0; i < group->count; i++) {
        if (!fresh[i])
            continue;
        struct output_status status;
        output_await_start(group->outputs[i]);
        output_read_status(group->outputs[i], &status);
        fit &= !status.misconfigured;
    }
    return fit;
}

bool group_has_viewer(const struct group *group)
{
    for (int i = 0; i < group->count; i++)
        if (output_device(group->outputs[i])->info.viewer)
            return true;
    return false;
}

bool group_shows_glass(const struct group *group, struct output *output)
{
    return output != group->first && output_device(output)->info.viewer &&
           output_device(group->first)->info.simulated;
}
