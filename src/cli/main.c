#include "cli/args/help.h"
#include "cli/common/console.h"
#include "io/file/samples.h"
#include "tui/loop/explorer.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

static void out_of_memory(void)
{
    explorer_rescue();
    fputs("cutwalk: " OUT_OF_MEMORY "\n", stderr);
    _exit(STATUS_BAD_INPUT);
}

/* A file that is opened later must not get the number of a closed standard stream. Each such stream
 * is opened on /dev/null in the wrong direction, so that using it still fails. */
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 &&
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            return;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    enum status status = STATUS_DONE;
    if (arguments->help)
        help_print(arguments->command);
    else if (arguments->version)
        puts(PACKAGE_STRING);
    else
        status = arguments->command->run(arguments, error);
    if (!output_close(error))
        return STATUS_BAD_INPUT;
    /* A reader that has gone away wanted no more. */
    if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE && status == STATUS_DONE) {
        error_set(error, "cannot write to standard output: %s", strerror(errno));
        return STATUS_BAD_INPUT;
    }
    return status;
}

int main(int count, char **words)
{
    occupy_closed_streams();
    installed_note_program(count > 0 ? words[0] : "");
    setlocale(LC_CTYPE, "");
    alloc_on_failure(out_of_memory);
    /* So that a write past `ulimit -f` fails with a reason. */
    signal(SIGXFSZ, SIG_IGN);

    struct arguments arguments;
    struct error error = {""};
    const enum status status =
        arguments_parse(count, words, &arguments, &error) ? run(&arguments, &error) : STATUS_USAGE;
    if (status != STATUS_DONE)
        console_say(error.message);
    if (status == STATUS_USAGE) {
        const char *name = arguments.command->name;
        fprintf(stderr, "Try `cutwalk %s%s--help`.\n", name ? name : "", name ? " " : "");
    }
    arguments_free(&arguments);
    return (int)status;
}
