#include "daemon/output/output.h"

#include "common/clock.h"
#include "drivers/frame.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { STACK_SIZE = 1 << 20, PATIENCE_SECONDS = 3 };

enum phase { PHASE_STARTING, PHASE_RUNNING, PHASE_ENDED };

struct output {
    struct device device;
    struct inbox *inbox;
    pthread_t thread;
    int wake_fd;
    bool started;

    /* The thread's own. */
    struct lcdhub_frame *frame, *new_glass;
    uint64_t serial, frames, update_ns, last_update_ns;

    pthread_mutex_t lock; /* guards the rest, and is never held while the backend runs */
    pthread_cond_t phase_changed;
    enum phase phase;
    struct lcdhub_frame *mail, *glass;
    uint64_t mail_serial, glass_serial;
    bool has_mail, glass_is_new, stopping, ring;
    struct output_status status;
};

static void swap_frames(struct lcdhub_frame **a, struct lcdhub_frame **b)
{
    struct lcdhub_frame *was_a = *a;
    *a = *b;
    *b = was_a;
}

/* Returns whether there was a new frame. */
static bool begin_work(struct output *output, bool *stopping)
{
    pthread_mutex_lock(&output->lock);
    bool fresh = output->has_mail;
    if (fresh) {
        swap_frames(&output->frame, &output->mail);
        output->serial = output->mail_serial;
    }
    output->has_mail = false;
    output->status.busy_since = clock_now();
    *stopping = output->stopping;
    pthread_mutex_unlock(&output->lock);
    return fresh;
}

static void set_phase(struct output *output, enum phase phase)
{
    output->phase = phase;
    pthread_cond_broadcast(&output->phase_changed);
}

static void end_work(struct output *output, bool glass_changed)
{
    struct device *device = &output->device;
    struct lcdhub_stats bus = {0};
    if (device->backend->read_stats)
        device->backend->read_stats(device->self, &bus);
    glass_changed &= output->serial != 0;
    if (glass_changed)
        device_read_glass(device, output->frame, output->new_glass);

    pthread_mutex_lock(&output->lock);
    struct output_status *status = &output->status;
    status->up = device_is_up(device);
    status->misconfigured = device->status == LCDHUB_MISCONFIGURED;
    snprintf(status->failure, sizeof status->failure, "%s", status->up ? "" : device->host.failure);
    status->frames = output->frames;
    status->recoveries = device->recoveries;
    status->update_ns = output->update_ns;
    status->last_update_ns = output->last_update_ns;
    status->bus = bus;
    status->busy_since = TIME_NEVER;
    bool ring = glass_changed && output->ring;
    if (glass_changed) {
        swap_frames(&output->glass, &output->new_glass);
        output->glass_serial = output->serial;
        output->glass_is_new = true;
        output->ring = false;
    }
    set_phase(output, PHASE_RUNNING);
    pthread_mutex_unlock(&output->lock);
    if (ring)
        inbox_ring(output->inbox);
}

/* Returns whether the glass may have changed. */
static bool work(struct output *output, bool fresh)
{
    struct device *device = &output->device;
    int64_t now = clock_now();
    if (!device_is_up(device) && now >= device->due) {
        device_open(device, now);
        fresh |= device_is_up(device);
    }
    fresh &= output->frame != NULL;
    if (fresh && device_is_up(device)) {
        now = clock_now();
        device_draw(device, output->frame, now);
        output->last_update_ns = clock_now() - now;
        output->update_ns += output->last_update_ns;
        output->frames += device_is_up(device);
    }
    if (device_is_up(device) && now >= device->due)
        device_refresh(device, now);
    return fresh;
}

static void await_work(struct output *output)
{
    struct device *device = &output->device;
    struct pollfd fds[1 + LCDHUB_MAX_POLL_FDS] = {{.fd = output->wake_fd, .events = POLLIN}};
    int count = 0;
    int timeout_ms = -1;
    if (device_is_up(device) && device->backend->prepare_poll && device->backend->handle_poll)
        count = device->backend->prepare_poll(device->self, fds + 1, &timeout_ms);

    int64_t now = clock_now();
    int64_t own_due = timeout_ms < 0 ? TIME_NEVER : now + timeout_ms * NS_PER_MS;
    int64_t due = min_int64(own_due, device->due);
    int ready = poll(
        fds, 1 + count,
        due == TIME_NEVER ? -1 : clamp_int((due - now + NS_PER_MS - 1) / NS_PER_MS, 0, INT32_MAX));
    eventfd_t wakes;
    if (fds[0].revents && eventfd_read(output->wake_fd, &wakes) == 0)
        ready--;
    now = clock_now();
    if (ready > 0 || now >= own_due) {
        pthread_mutex_lock(&output->lock);
        output->status.busy_since = now;
        pthread_mutex_unlock(&output->lock);
        device_handle_poll(device, fds + 1, count, now);
    }
}

static void *run(void *context)
{
    struct output *output = context;
    prctl(PR_SET_NAME, output->device.host.name); /* for top -H and debuggers */
    for (bool stopping = false; !stopping;) {
        end_work(output, work(output, begin_work(output, &stopping)));
        if (!stopping)
            await_work(output);
    }
    device_close(&output->device);
    pthread_mutex_lock(&output->lock);
    set_phase(output, PHASE_ENDED);
    pthread_mutex_unlock(&output->lock);
    return NULL;
}

static void press_key(void *context, const char *name)
{
    inbox_put_key(context, name);
}

struct output *output_new(struct section *server, const char *name,
                          const struct lcdhub_backend *backend, const struct lcdhub_geometry *first,
                          struct inbox *inbox)
{
    struct output *output = calloc(1, sizeof *output);
    if (!output) {
        section_complain(server, LCDHUB_LOG_ERROR, "Driver", "out of memory");
        return NULL;
    }
    struct device *device = &output->device;
    if (!device_init(device, server, name, backend, first, (struct key_sink){press_key, inbox})) {
        free(output);
        return NULL;
    }
    output->inbox = inbox;
    output->wake_fd = -1;
    pthread_mutex_init(&output->lock, NULL);
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&output->phase_changed, &monotonic);
    pthread_condattr_destroy(&monotonic);

    struct output_status *status = &output->status;
    memcpy(status->name, device->host.name, sizeof status->name);
    memcpy(status->summary, device->info.summary, sizeof status->summary);
    snprintf(status->failure, sizeof status->failure, "it is being opened");
    status->is_display = device->backend->draw != NULL;
    status->busy_since = TIME_NEVER;
    return output;
}

struct device *output_device(struct output *output)
{
    return &output->device;
}

bool output_start(struct output *output)
{
    output->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (output->wake_fd < 0)
        return false;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    output->started = pthread_create(&output->thread, &attributes, run, output) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return output->started;
}

bool output_is_started(const struct output *output)
{
    return output->started;
}

static bool await_phase(struct output *output, enum phase phase)
{
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += PATIENCE_SECONDS;
    pthread_mutex_lock(&output->lock);
    while (output->phase < phase &&
           pthread_cond_timedwait(&output->phase_changed, &output->lock, &deadline) == 0)
        continue;
    bool reached = output->phase >= phase;
    pthread_mutex_unlock(&output->lock);
    return reached;
}

void output_await_start(struct output *output)
{
    await_phase(output, PHASE_RUNNING);
}

bool output_stop(struct output *output)
{
    if (!output->started)
        return true;
    pthread_mutex_lock(&output->lock);
    output->stopping = true;
    pthread_mutex_unlock(&output->lock);
    eventfd_write(output->wake_fd, 1);
    if (!await_phase(output, PHASE_ENDED))
        return false;
    pthread_join(output->thread, NULL);
    output->started = false;
    return true;
}

void output_free(struct output *output)
{
    device_release(&output->device);
    if (output->wake_fd >= 0)
        close(output->wake_fd);
    frame_free(output->frame);
    frame_free(output->new_glass);
    frame_free(output->mail);
    frame_free(output->glass);
    pthread_cond_destroy(&output->phase_changed);
    pthread_mutex_destroy(&output->lock);
    free(output);
}

static bool fit_frame(struct lcdhub_frame **frame, const struct lcdhub_geometry *geometry)
{
    if (*frame && geometry_equal(&(*frame)->geometry, geometry))
        return true;
    frame_free(*frame);
    *frame = frame_new(geometry);
    return *frame != NULL;
}

void output_post(struct output *output, const struct lcdhub_frame *frame, uint64_t serial)
{
    const struct lcdhub_geometry *own = &output->device.info.geometry;
    pthread_mutex_lock(&output->lock);
    bool was_empty = !output->has_mail;
    output->has_mail = fit_frame(&output->mail, &frame->geometry);
    if (output->has_mail)
        frame_copy(output->mail, frame);
    /* The thread touches neither glass before it has had a serial number. */
    bool has_glass =
        serial &&
        (output->glass || (fit_frame(&output->new_glass, own) && fit_frame(&output->glass, own)));
    output->mail_serial = has_glass ? serial : 0;
    pthread_mutex_unlock(&output->lock);
    if (was_empty)
        eventfd_write(output->wake_fd, 1);
}

void output_take_glass(struct output *output, struct lcdhub_frame *glass, uint64_t *serial,
                       bool ring)
{
    pthread_mutex_lock(&output->lock);
    if (output->glass_is_new || output->glass_serial > *serial) {
        output->glass_is_new = false;
        frame_copy(glass, output->glass);
        *serial = output->glass_serial;
    }
    output->ring |= ring;
    pthread_mutex_unlock(&output->lock);
}

void output_read_status(struct output *output, struct output_status *status)
{
    pthread_mutex_lock(&output->lock);
    *status = output->status;
    pthread_mutex_unlock(&output->lock);
}
