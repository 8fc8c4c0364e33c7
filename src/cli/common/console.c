#include "cli/common/console.h"

#include "base/clock.h"
#include "base/parallel.h"

#include <math.h>
#include <poll.h>
#include <sched.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct monitor *_Atomic watched;
static bool ever_interrupted;
static struct atomic_file output;
static int output_pipe = -1;

void console_say(const char *lines)
{
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        fprintf(stderr, "cutwalk: %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static bool is_standard_output(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

bool output_prepare(const char *path, struct error *error)
{
    return is_standard_output(path) || output_pipe >= 0 ||
           atomic_prepare(path, &output_pipe, error);
}

FILE *output_open(const char *path, struct error *error)
{
    if (is_standard_output(path))
        return stdout;
    return output_prepare(path, error) && atomic_open(&output, path, error) ? output.stream : NULL;
}

bool output_close(struct error *error)
{
    if (output_pipe >= 0)
        close(output_pipe);
    output_pipe = -1;
    return !output.stream || atomic_commit(&output, error);
}

static int line_width(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
}

/* Wipes the previous line with spaces, not with escape sequences, so that any terminal will do. */
static void draw_line(const char *line, int *drawn)
{
    const int length = (int)min_size(strlen(line), (size_t)line_width());
    fprintf(stderr, "\r%-*.*s\r", *drawn, length, line);
    *drawn = length;
}

static void describe_progress(struct watch *watch, double seconds, struct text *line)
{
    const struct progress progress = monitor_read(&watch->monitor);
    text_clear(line);
    text_add(line, progress.stage ? progress.stage : watch->title);
    if (progress.fraction >= 0)
        text_printf(line, " %.0f%%", 100 * fmin(progress.fraction, 1));
    text_printf(line, ", %.0f s", seconds);
    if (isfinite(progress.best_cost))
        text_printf(line, ", best %s", number_readable(progress.best_cost, UNIT_NONE).text);
    if (progress.lower_bound > 0)
        text_printf(line, ", bound %s", number_readable(progress.lower_bound, UNIT_NONE).text);
    text_add(line, watch->monitor.stop ? " (stopping)" : " (Ctrl-C stops)");
}

static void *draw_progress(void *context)
{
    struct watch *watch = context;
    const double began = clock_now();
    watch->running = true;
    struct text line = {0};
    int drawn = 0;
    struct pollfd ended = {.fd = watch->ended[0], .events = POLLIN};
    while (poll(&ended, 1, drawn > 0 ? 100 : 300) <= 0) {
        describe_progress(watch, clock_now() - began, &line);
        draw_line(line.data, &drawn);
    }
    if (drawn > 0)
        draw_line("", &drawn);
    text_free(&line);
    return NULL;
}

static void interrupt(int number)
{
    /* `timeout` and some terminals deliver one interrupt twice. */
    static const double echo_seconds = 0.2;
    static _Atomic double first_at;
    if (!atomic_exchange(&watched->stop, true)) {
        first_at = clock_now();
    } else if (clock_now() - first_at > echo_seconds) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

struct monitor *watch_begin(struct watch *watch, const char *title)
{
    *watch = (struct watch){.title = title};
    monitor_init(&watch->monitor);
    watched = &watch->monitor;
    /* A shell starts a background job with Ctrl-C ignored, and that must stay so. */
    sigaction(SIGINT, NULL, &watch->before);
    if (watch->before.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = interrupt, .sa_flags = SA_RESTART},
                  NULL);
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    const bool in_background = foreground > 0 && foreground != getpgrp();
    watch->drawing = isatty(STDERR_FILENO) && !in_background && pipe(watch->ended) == 0 &&
                     parallel_start(&watch->thread, draw_progress, watch);
    /* The reader is forked next. A thread that is still starting may hold a lock, such as that of
     * a sanitizer's allocator, which the child would then wait for without end. */
    while (watch->drawing && !watch->running)
        sched_yield();
    return &watch->monitor;
}

bool watch_end(struct watch *watch)
{
    if (watch->drawing && write(watch->ended[1], "", 1) == 1) {
        pthread_join(watch->thread, NULL);
        close(watch->ended[0]);
        close(watch->ended[1]);
    }
    sigaction(SIGINT, &watch->before, NULL);
    watched = NULL;
    const bool interrupted = watch->monitor.stop;
    monitor_free(&watch->monitor);
    ever_interrupted |= interrupted;
    return interrupted;
}

bool console_was_interrupted(void)
{
    return ever_interrupted;
}

static bool report_reading(void *context, double fraction)
{
    struct monitor *monitor = context;
    monitor_stage(monitor, "reading", fraction);
    return !monitor->stop;
}

bool console_read(const struct arguments *arguments, const char *path, struct loaded_graph *loaded,
                  struct error *error)
{
    struct load_options options = arguments->load;
    struct watch watch;
    /* A progress line would run into what someone types, or what the program upstream says. */
    const bool watching = strcmp(path, "-") != 0;
    if (watching)
        options.watcher = (struct read_watcher){report_reading, watch_begin(&watch, "reading")};
    const bool read = load_graph(path, &options, loaded, error);
    if (watching && watch_end(&watch))
        raise(SIGINT);
    if (!read)
        return false;
    struct error said;
    error_set(&said, "%s", loaded->summary.data);
    input_blame(path, &said);
    console_say(said.message);
    console_say(text_string(&loaded->notices));
    return true;
}
