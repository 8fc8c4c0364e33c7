#include "io/file/child.h"

#include "base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum message_kind {
    MESSAGE_PROGRESS,
    MESSAGE_PART,
    MESSAGE_FAILED,
    MESSAGE_DONE,
};

/* `length` bytes follow it. */
struct message {
    size_t kind;
    size_t part;
    size_t length;
    double fraction;
};

struct listener {
    int pipe;
    struct read_watcher watcher;
    double fraction;
};

/* Set only in a child. */
static int pipe_to_parent = -1;
static pid_t parent;

static void send_bytes(const void *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        const ssize_t count = write(pipe_to_parent, (const char *)bytes + sent, length - sent);
        if (count < 0 && errno != EINTR)
            _exit(EXIT_FAILURE);
        sent += count > 0 ? (size_t)count : 0;
    }
}

static void send_message(struct message message, const void *bytes)
{
    send_bytes(&message, sizeof message);
    send_bytes(bytes, message.length);
}

void child_progress(double fraction)
{
    if (pipe_to_parent >= 0)
        send_message((struct message){.kind = MESSAGE_PROGRESS, .fraction = fraction}, "");
}

void child_send(size_t part, const void *bytes, size_t length)
{
    send_message((struct message){.kind = MESSAGE_PART, .part = part, .length = length}, bytes);
}

void child_fail(const struct error *error)
{
    const size_t length = strlen(error->message) + 1;
    send_message((struct message){.kind = MESSAGE_FAILED, .length = length}, error->message);
    _exit(EXIT_FAILURE);
}

static void exit_quietly(void)
{
    _exit(EXIT_FAILURE);
}

static void exit_if_orphaned(int number)
{
    (void)number;
    if (getppid() == parent)
        return;
    kill(-getpid(), SIGKILL);
    _exit(EXIT_FAILURE);
}

/* The work may go on for long without a word to the parent, and so without learning that it has
 * died. A timer looks, since not every system can signal the death of a parent. */
static void end_with_parent(pid_t parent_id)
{
    const struct timeval period = {.tv_usec = 50000};
    parent = parent_id;
    setpgid(0, 0); /* so that the programs which the work starts can be ended with it */
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = exit_if_orphaned, .sa_flags = SA_RESTART},
              NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

/* The parent's handlers restore its terminal and save its edits: none may run here. */
static void detach_from_parent(int pipe)
{
    pipe_to_parent = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);
    for (int number = 1; number < NSIG; number++)
        signal(number, number == SIGINT || number == SIGHUP ? SIG_IGN : SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    alloc_on_failure(exit_quietly);
    atexit(exit_quietly);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    const int nowhere = open("/dev/null", O_WRONLY);
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
    }
}

static bool receive(const struct listener *listener, void *bytes, size_t length,
                    struct error *error)
{
    for (size_t received = 0; received < length;) {
        if (!input_wait(listener->pipe, listener->watcher, listener->fraction, error))
            return false;
        const ssize_t count = read(listener->pipe, (char *)bytes + received, length - received);
        if (count == 0 || (count < 0 && errno != EINTR))
            return FAIL(error, "the reader died, as it does when it runs out of memory: free "
                               "some, raise `ulimit -v`, or use a smaller graph");
        received += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool receive_part(const struct listener *listener, struct text *part, size_t length,
                         struct error *error)
{
    *part = (struct text){try_alloc(length + 1, 1), length, length + 1};
    if (!part->data)
        return FAIL(error, OUT_OF_MEMORY);
    return receive(listener, part->data, length, error);
}

static bool listen_to(struct listener *listener, struct text *parts, struct error *error)
{
    struct message message = {0};
    struct error reason = {""};
    while (receive(listener, &message, sizeof message, error)) {
        if (message.kind == MESSAGE_DONE)
            return true;
        if (message.kind == MESSAGE_FAILED)
            return receive(listener, reason.message, message.length, error) &&
                   FAIL(error, "%s", reason.message);
        if (message.kind == MESSAGE_PROGRESS)
            listener->fraction = message.fraction;
        else if (!receive_part(listener, &parts[message.part], message.length, error))
            break;
    }
    return false;
}

bool child_run(void (*work)(const void *context), const void *context, struct read_watcher watcher,
               struct text *parts, struct error *error)
{
    int ends[2];
    if (pipe(ends) != 0)
        return FAIL(error, "cannot start the reader: %s", strerror(errno));
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    const pid_t self = getpid();
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        detach_from_parent(ends[1]);
        end_with_parent(self);
        work(context);
        send_message((struct message){.kind = MESSAGE_DONE}, "");
        _exit(EXIT_SUCCESS);
    }
    if (child < 0)
        error_set(error, "cannot start the reader: %s", strerror(errno));
    close(ends[1]);
    struct listener listener = {ends[0], watcher, 0};
    const bool done = child > 0 && listen_to(&listener, parts, error);
    close(ends[0]);
    if (child > 0 && !done) {
        kill(child, SIGKILL);
        kill(-child, SIGKILL);
    }
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return done;
}
