#include "cli/common/console.h"

#include "base/clock.h"
#include "base/parallel.h"

#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct monitor *_Atomic watched;
static bool ever_interrupted;

void console_say(const char *lines)
{
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        fprintf(stderr, "cutwalk: %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

bool output_open_path(struct atomic_file *output, const char *path, struct error *error)
{
    *output = (struct atomic_file){.stream = stdout};
    return !path || strcmp(path, "-") == 0 || atomic_open(output, path, error);
}

bool output_open(struct atomic_file *output, const struct arguments *arguments, struct error *error)
{
    return output_open_path(output, arguments->output, error);
}

bool output_close(struct atomic_file *output, struct error *error)
{
    return output->stream == stdout || atomic_commit(output, error);
}

static int line_width(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
}

/* Spaces, not escape sequences, wipe the line before, so that any terminal will do. */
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

/* Returns whether the work is over. */
static bool pause_for(struct watch *watch, long milliseconds)
{
    const long billion = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += milliseconds * 1000000;
    until.tv_sec += until.tv_nsec / billion;
    until.tv_nsec %= billion;
    pthread_mutex_lock(&watch->lock);
    if (!watch->over)
        pthread_cond_timedwait(&watch->ended, &watch->lock, &until);
    const bool over = watch->over;
    pthread_mutex_unlock(&watch->lock);
    return over;
}

static void *draw_progress(void *context)
{
    struct watch *watch = context;
    const double began = clock_now();
    struct text line = {0};
    int drawn = 0;
    while (!pause_for(watch, drawn > 0 ? 100 : 300)) {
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

void watch_begin(struct watch *watch, const char *title)
{
    *watch = (struct watch){.title = title};
    monitor_init(&watch->monitor);
    pthread_mutex_init(&watch->lock, NULL);
    pthread_cond_init(&watch->ended, NULL);
    watched = &watch->monitor;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = interrupt, .sa_flags = SA_RESTART},
              &watch->before);
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    const bool in_background = foreground > 0 && foreground != getpgrp();
    watch->drawing = isatty(STDERR_FILENO) && !in_background &&
                     parallel_start(&watch->thread, draw_progress, watch);
}

bool watch_end(struct watch *watch)
{
    pthread_mutex_lock(&watch->lock);
    watch->over = true;
    pthread_cond_signal(&watch->ended);
    pthread_mutex_unlock(&watch->lock);
    if (watch->drawing)
        pthread_join(watch->thread, NULL);
    sigaction(SIGINT, &watch->before, NULL);
    watched = NULL;
    const bool interrupted = watch->monitor.stop;
    pthread_cond_destroy(&watch->ended);
    pthread_mutex_destroy(&watch->lock);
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
    if (watching) {
        watch_begin(&watch, "reading");
        options.watcher = (struct read_watcher){report_reading, &watch.monitor};
    }
    const bool read = dot_read_file(path, &options, loaded, error);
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

struct graph *console_load(const struct arguments *arguments, const char *path, struct error *error)
{
    struct loaded_graph loaded;
    if (!console_read(arguments, path, &loaded, error))
        return NULL;
    struct graph *graph = loaded.graph;
    loaded.graph = NULL;
    loaded_graph_free(&loaded);
    return graph;
}
