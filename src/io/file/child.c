#include "io/file/child.h"

#include "base/alloc.h"
#include "base/parallel.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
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

/* The launcher gets one byte with a socket to start a child on, and one more to end that child. */
static struct {
    pid_t id; /* or 0 */
    int socket;
} launcher;

union socket_parcel {
    struct cmsghdr header;
    char room[CMSG_SPACE(sizeof(int))];
};

/* Fails, without a signal, if nobody listens. */
static bool send_all(int socket, const void *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        const ssize_t count = send(socket, (const char *)bytes + sent, length - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return false;
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static void send_message(struct message message, const void *bytes)
{
    if (!send_all(pipe_to_parent, &message, sizeof message) ||
        !send_all(pipe_to_parent, bytes, message.length))
        _exit(EXIT_FAILURE);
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

static _Noreturn void work_and_exit(const struct child_job *job)
{
    job->work(job);
    send_message((struct message){.kind = MESSAGE_DONE}, "");
    _exit(EXIT_SUCCESS);
}

static void reap(pid_t child, bool by_force)
{
    if (by_force) {
        kill(child, SIGKILL);
        kill(-child, SIGKILL);
    }
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

static bool open_sockets(int ends[2])
{
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
}

static bool send_socket(int through, int socket)
{
    union socket_parcel parcel = {.room = {0}};
    struct msghdr message = {.msg_iov = &(struct iovec){&(char){0}, 1},
                             .msg_iovlen = 1,
                             .msg_control = &parcel,
                             .msg_controllen = sizeof parcel.room};
    parcel.header.cmsg_level = SOL_SOCKET;
    parcel.header.cmsg_type = SCM_RIGHTS;
    parcel.header.cmsg_len = CMSG_LEN(sizeof socket);
    memcpy(CMSG_DATA(&parcel.header), &socket, sizeof socket);
    return sendmsg(through, &message, MSG_NOSIGNAL) == 1;
}

/* Returns -1 once the other end is closed. */
static int receive_socket(int through)
{
    union socket_parcel parcel = {.room = {0}};
    struct msghdr message = {.msg_iov = &(struct iovec){&(char){0}, 1},
                             .msg_iovlen = 1,
                             .msg_control = &parcel,
                             .msg_controllen = sizeof parcel.room};
    int socket = -1;
    if (recvmsg(through, &message, 0) == 1 && message.msg_controllen > 0)
        memcpy(&socket, CMSG_DATA(&parcel.header), sizeof socket);
    return socket;
}

static _Noreturn void receive_job_and_work(int socket)
{
    const struct listener listener = {.pipe = socket};
    struct child_job job;
    struct text settings;
    struct text input;
    struct error error;
    if (!receive(&listener, &job, sizeof job, &error) ||
        !receive_part(&listener, &settings, job.settings_length, &error) ||
        !receive_part(&listener, &input, job.input_length, &error))
        child_fail(&error);
    job.settings = settings.data;
    job.input = input.data;
    work_and_exit(&job);
}

/* The launcher's whole life. It is out of the terminal's reach, and ends when its socket closes. */
static _Noreturn void launch_children(int orders)
{
    const pid_t self = getpid();
    setpgid(0, 0);
    for (int socket; (socket = receive_socket(orders)) >= 0;) {
        const pid_t child = fork();
        if (child == 0) {
            close(orders);
            detach_from_parent(socket);
            close(socket);
            end_with_parent(self);
            receive_job_and_work(pipe_to_parent);
        }
        close(socket);
        char end;
        const bool more = read(orders, &end, 1) == 1;
        if (child > 0)
            reap(child, true);
        if (!more)
            break;
    }
    _exit(EXIT_SUCCESS);
}

void child_launcher_start(void)
{
    int ends[2];
    if (launcher.id > 0 || !open_sockets(ends))
        return;
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        launch_children(ends[1]);
    }
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return;
    }
    launcher.id = child;
    launcher.socket = ends[0];
}

void child_launcher_stop(void)
{
    if (launcher.id == 0)
        return;
    close(launcher.socket);
    reap(launcher.id, false);
    launcher.id = 0;
}

bool child_run(const struct child_job *job, struct read_watcher watcher, struct text *parts,
               struct error *error)
{
    int ends[2];
    if (!open_sockets(ends))
        return FAIL(error, "cannot start the reader: %s", strerror(errno));
    struct listener listener = {ends[0], watcher, 0};
    /* Before the first thread, a fork is safe and saves copying the input. */
    if (launcher.id > 0 && parallel_has_started() && send_socket(launcher.socket, ends[1])) {
        close(ends[1]);
        /* If the child has gone, listening tells why. */
        if (send_all(ends[0], job, sizeof *job) &&
            send_all(ends[0], job->settings, job->settings_length))
            send_all(ends[0], job->input, job->input_length);
        const bool done = listen_to(&listener, parts, error);
        send_all(launcher.socket, "", 1);
        close(ends[0]);
        return done;
    }
    const pid_t self = getpid();
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        detach_from_parent(ends[1]);
        end_with_parent(self);
        work_and_exit(job);
    }
    if (child < 0)
        error_set(error, "cannot start the reader: %s", strerror(errno));
    close(ends[1]);
    const bool done = child > 0 && listen_to(&listener, parts, error);
    close(ends[0]);
    if (child > 0)
        reap(child, !done);
    return done;
}
