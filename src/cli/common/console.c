#include "cli/common/console.h"

#include "base/clock.h"
#include "base/parallel.h"

#include <math.h>
#include <poll.h>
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
    text_set(line, progress.stage ? progress.stage : watch->title);
    if (progress.fraction >= 0)
        text_printf(line, " %.0f%%", 100 * fmin(progress.fraction, 1));
    text_printf(line, ", %.0f s", seconds);
    if (isfinite(progress.best_cost))
        text_printf(line, ", best %s", number_readable(progress.best_cost, UNIT_NONE).text);
    if (progress.lower_bound > 0)
        text_printf(line, ", bound %s", number_readable(progress.lower_bound, UNIT_NONE).text);
    text_add(line, watch->monitor.stop ? " (stopping)" : " (Ctrl-C stops)");
}

/* Work that ends this soon shows nothing, and later the line changes this often. */
enum {
    FIRST_DRAW_MS = 300,
    NEXT_DRAW_MS = 100,
};

static void draw_now(struct watch *watch)
{
    struct text line = {0};
    describe_progress(watch, clock_now() - watch->began, &line);
    draw_line(line.data, &watch->drawn);
    text_free(&line);
}

static void *draw_progress(void *context)
{
    struct watch *watch = context;
    struct pollfd ended = {.fd = watch->ended[0], .events = POLLIN};
    while (poll(&ended, 1, watch->drawn > 0 ? NEXT_DRAW_MS : FIRST_DRAW_MS) <= 0)
        draw_now(watch);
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

/* Returns whether there is a terminal to draw on. */
static bool watch_quietly(struct watch *watch, const char *title)
{
    *watch = (struct watch){.title = title, .began = clock_now()};
    monitor_init(&watch->monitor);
    watched = &watch->monitor;
    /* A shell starts a background job with Ctrl-C ignored, and that must stay so. */
    sigaction(SIGINT, NULL, &watch->before);
    if (watch->before.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = interrupt, .sa_flags = SA_RESTART},
                  NULL);
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    const bool in_background = foreground > 0 && foreground != getpgrp();
    return isatty(STDERR_FILENO) && !in_background;
}

struct monitor *watch_begin(struct watch *watch, const char *title)
{
    const bool shown = watch_quietly(watch, title);
    watch->drawing =
        shown && pipe(watch->ended) == 0 && parallel_start(&watch->thread, draw_progress, watch);
    return &watch->monitor;
}

bool watch_end(struct watch *watch)
{
    if (watch->drawing && write(watch->ended[1], "", 1) == 1) {
        pthread_join(watch->thread, NULL);
        close(watch->ended[0]);
        close(watch->ended[1]);
    }
    if (watch->drawn > 0)
        draw_line("", &watch->drawn);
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

/* The reader is a forked child, so no thread may run: the line is drawn as it reports. */
struct reading_watch {
    struct watch watch;
    double next_draw;
};

static bool report_reading(void *context, double fraction)
{
    struct reading_watch *reading = context;
    monitor_stage(&reading->watch.monitor, "reading", fraction);
    if (clock_now() >= reading->next_draw) {
        draw_now(&reading->watch);
        reading->next_draw = clock_now() + NEXT_DRAW_MS / 1000.0;
    }
    return !reading->watch.monitor.stop;
}

bool console_read(const struct arguments *arguments, const char *path, struct loaded_graph *loaded,
                  struct error *error)
{
    struct load_options options = arguments->load;
    struct reading_watch reading = {.next_draw = INFINITY};
    /* A progress line would run into what someone types, or what the program upstream says. */
    const bool watching = strcmp(path, "-") != 0;
    if (watching && watch_quietly(&reading.watch, "reading"))
        reading.next_draw = clock_now() + FIRST_DRAW_MS / 1000.0;
    if (watching)
        options.watcher = (struct read_watcher){report_reading, &reading};
    const bool read = load_graph(path, &options, loaded, error);
    if (watching && watch_end(&reading.watch))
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
