#include "algo/ilp/cbc.h"

#include "base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef HAVE_SYS_PRCTL_H
#include <sys/prctl.h>
#endif

#define LEAST_WAIT 0.15            /* seconds: less would not let it start and end */
#define LARGEST_OUTPUT (128 << 20) /* bytes in a file; a child that writes more is ended */

/* The child's files, by the descriptor that it has them on. */
enum channel {
    PROGRAM,
    LOG,
    ERRORS,
    START,
    SOLUTION,
    CHANNELS,
};

static bool find_program(struct text *path)
{
    const char *folders = getenv("PATH");
    while (folders && *folders) {
        const size_t length = strcspn(folders, ":");
        text_set_bytes(path, folders, length);
        text_add(path, "/cbc");
        struct stat status;
        if (length > 0 && stat(path->data, &status) == 0 && S_ISREG(status.st_mode) &&
            access(path->data, X_OK) == 0)
            return true;
        folders += length + (folders[length] == ':');
    }
    return false;
}

/* A file without a name, on a descriptor clear of the channels; or -1, with errno set. */
static int open_scratch(void)
{
    const char *folder = getenv("TMPDIR");
    struct text path = text_of("%s/cutwalk-XXXXXX", folder && *folder ? folder : "/tmp");
    const int first = mkstemp(path.data);
    int file = -1;
    if (first >= 0) {
        unlink(path.data);
        file = fcntl(first, F_DUPFD_CLOEXEC, CHANNELS);
        close(first);
    }
    text_free(&path);
    return file;
}

static bool fill(int file, const struct text *text)
{
    for (size_t done = 0; done < text->length;) {
        const ssize_t count = pwrite(file, text->data + done, text->length - done, (off_t)done);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static void drain(int file, struct text *text)
{
    char buffer[1 << 14];
    ssize_t count;
    while (text->length < LARGEST_OUTPUT &&
           (count = pread(file, buffer, sizeof buffer, (off_t)text->length)) > 0)
        text_add_bytes(text, buffer, (size_t)count);
}

/* Runs between fork and exec, with every signal blocked, so it may only make system calls. */
static _Noreturn void become(const char *path, const char *seconds, const int *files, pid_t parent)
{
    static const int handled[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT, SIGXFSZ};
    setsid();
#ifdef PR_SET_PDEATHSIG
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){LARGEST_OUTPUT, LARGEST_OUTPUT});
    for (int channel = 0; channel < CHANNELS; channel++)
        dup2(files[channel], channel);
    for (size_t i = 0; i < COUNT_OF(handled); i++)
        signal(handled[i], SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    /* CBC 2.10 crashes on a warm start unless preprocessing is off. */
    if (getppid() == parent)
        execl(path, "cbc", "-import", "stdin_lp", "-preprocess", "off", "-timeMode", "elapsed",
              "-seconds", seconds, "-mipstart", "/dev/fd/3", "-solve", "-solution", "/dev/fd/4",
              "-quit", (char *)NULL);
    _exit(127);
}

static pid_t start_child(const char *path, double seconds, const int *files)
{
    const struct number_text limit = number_exact(ceil(100 * fmin(seconds, 1e9)) / 100);
    const pid_t parent = getpid();
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const pid_t child = fork();
    if (child == 0)
        become(path, limit.text, files, parent);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return child;
}

/* Leaves the child unreaped, so that its number cannot yet go to another process. */
static bool has_ended(pid_t child)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) == 0 ? info.si_pid != 0
                                                                               : errno != EINTR;
}

static bool await_child(pid_t child, double seconds, const struct monitor *monitor,
                        struct error *error)
{
    const double deadline = clock_now() + fmax(seconds, LEAST_WAIT);
    while (!has_ended(child) && !(monitor && monitor->stop) && clock_now() < deadline)
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    const bool ended = has_ended(child);
    if (!ended)
        kill(child, SIGKILL);
    kill(-child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (!ended && monitor && monitor->stop)
        return FAIL(error, "cbc was stopped before it answered");
    if (!ended)
        return FAIL(error,
                    "cbc had no answer after %s, and was ended; a longer time limit "
                    "may help",
                    number_readable(seconds, UNIT_SECONDS).text);
    if (WIFSIGNALED(status))
        return FAIL(error, "cbc crashed (signal %d)", WTERMSIG(status));
    return WEXITSTATUS(status) == 0 || FAIL(error, "cbc failed (status %d)", WEXITSTATUS(status));
}

bool cbc_run(const struct text *program, const struct text *start, double seconds,
             const struct monitor *monitor, struct cbc_output *output, struct error *error)
{
    *output = (struct cbc_output){0};
    struct text path = {0};
    bool ran = find_program(&path) ||
               FAIL(error, "the cbc program is not on PATH: install it (Debian: coinor-cbc)");
    int files[CHANNELS];
    int opened = 0;
    while (ran && opened < CHANNELS && (files[opened] = open_scratch()) >= 0)
        opened++;
    if (ran && (opened < CHANNELS || !fill(files[PROGRAM], program) || !fill(files[START], start)))
        ran = FAIL(error, "cannot write the files for cbc: %s; set TMPDIR to a folder with room",
                   strerror(errno));
    const pid_t child =
        ran ? start_child(path.data, fmax(0.6 * seconds, 0.9 * seconds - 1), files) : 0;
    if (child < 0)
        ran = FAIL(error, "cannot start cbc: %s", strerror(errno));
    ran = ran && await_child(child, seconds, monitor, error);
    if (ran) {
        drain(files[SOLUTION], &output->solution);
        drain(files[LOG], &output->log);
    }
    while (opened > 0)
        close(files[--opened]);
    text_free(&path);
    return ran;
}
