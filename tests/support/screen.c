#include "support/screen.h"

#include "base/clock.h"
#include "base/text.h"
#include "base/words.h"
#include "support/program.h"
#include "support/stored_screen.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>

#define TMUX "tmux -u -f /dev/null -S .socket "

static char folder[64];
static struct text output;

static void add_quoted(struct text *command, const char *word, size_t length)
{
    text_add(command, " '");
    for (size_t i = 0; i < length; i++)
        text_printf(command, word[i] == '\'' ? "'\\''" : "%c", word[i]);
    text_add(command, "'");
}

static void make_folder(void)
{
    if (folder[0])
        return;
    REQUIRE(getenv("CUTWALK") && getenv("SOURCE_DIR"));
    snprintf(folder, sizeof folder, "/tmp/cutwalk-screen-XXXXXX");
    REQUIRE(mkdtemp(folder));
}

const char *screen_shell(const char *format, ...)
{
    make_folder();
    struct text command = {0};
    text_printf(&command,
                "cd %s && unset TMUX NO_COLOR XDG_STATE_HOME && export HOME=\"$PWD\" "
                "SHELL=/bin/sh LC_ALL=C.UTF-8 PATH=\"${CUTWALK%%/*}:$PATH\" "
                "SAMPLES=\"$SOURCE_DIR/samples\" CUTWALK_SAMPLES=\"$SOURCE_DIR/samples\" && ",
                folder);
    const size_t start = command.length;
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&command, format, arguments);
    va_end(arguments);
    text_clear(&output);
    if (shell_run(command.data, &output) != 0)
        FAIL_TEST("this command failed: %s\n%s", command.data + start, text_string(&output));
    text_free(&command);
    return text_string(&output);
}

void screen_start(int width, int height, const char *command)
{
    struct text line = {0};
    struct text quoted = {0};
    text_printf(&line, "trap : INT; %s; echo \"exit $?\"; PS1='$ ' exec sh -i", command);
    add_quoted(&quoted, line.data, line.length);
    screen_shell("{ " TMUX "kill-session -t old 2>/dev/null; " TMUX
                 "rename-session -t screen old 2>/dev/null; " TMUX
                 "new-session -d -s screen -x %d -y %d%s >/dev/null; }",
                 width, height, quoted.data);
    text_free(&line);
    text_free(&quoted);
}

int screen_stop(void **state)
{
    (void)state;
    /* Killed, since on a hang-up the program would write a recovery file while the folder goes. */
    screen_shell(
        "for pane in $(" TMUX
        "list-panes -a -F '#{pane_pid}' 2>/dev/null); do kill -9 -$pane; done 2>/dev/null; " TMUX
        "kill-server 2>/dev/null; for try in 1 2 3 4 5; do rm -rf %s 2>/dev/null && break; sleep "
        "1; done",
        folder);
    folder[0] = '\0';
    text_free(&output);
    return 0;
}

void screen_keys(const char *keys)
{
    struct text command = {0};
    for (size_t length; *keys; keys += length + (keys[length] == ' ')) {
        length = strcspn(keys, " ");
        add_quoted(&command, keys, length);
        /* A key that comes at once after an Esc would be read as that key with Alt. */
        if (starts_with(keys, "Escape"))
            text_add(&command, " && sleep 0.1 && " TMUX "send-keys -t screen --");
    }
    screen_shell(TMUX "send-keys -t screen --%s", command.data);
    text_free(&command);
}

void screen_type(const char *text)
{
    struct text command = {0};
    add_quoted(&command, text, strlen(text));
    screen_shell(TMUX "send-keys -t screen -l --%s", command.data);
    text_free(&command);
}

void screen_click(int x, int y)
{
    /* In whichever of the two mouse protocols the program has asked for. */
    const bool modern = *screen_shell(TMUX "display -p -t screen '#{mouse_sgr_flag}'") == '1';
    char sequence[64];
    if (modern)
        snprintf(sequence, sizeof sequence, "\033[<0;%d;%dM\033[<0;%d;%dm", x + 1, y + 1, x + 1,
                 y + 1);
    else
        snprintf(sequence, sizeof sequence, "\033[M %c%c\033[M#%c%c", x + 33, y + 33, x + 33,
                 y + 33);
    screen_type(sequence);
}

void screen_resize(int width, int height)
{
    screen_shell(TMUX "resize-window -t screen -x %d -y %d", width, height);
}

const char *screen_text(void)
{
    return screen_shell(TMUX "capture-pane -p -t screen");
}

static void add_squeezed(struct text *squeezed, const char *text)
{
    text_add(squeezed, "");
    while (*text) {
        const bool frame = strncmp(text, "│", strlen("│")) == 0;
        const bool blank = frame || strchr(" \n|", *text);
        if (!blank || squeezed->length == 0 || squeezed->data[squeezed->length - 1] != ' ')
            text_add_bytes(squeezed, blank ? " " : text, 1);
        text += frame ? strlen("│") : 1;
    }
}

static void wait_for(const char *text, bool present)
{
    for (const double deadline = clock_now() + 30; clock_now() < deadline;) {
        struct text screen = {0};
        struct text wanted = {0};
        add_squeezed(&screen, screen_text());
        add_squeezed(&wanted, text);
        const bool found = strstr(screen.data, wanted.data) != NULL;
        text_free(&screen);
        text_free(&wanted);
        if (found == present)
            return;
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    }
    fputs(screen_text(), stderr);
    FAIL_TEST("the screen %s \"%s\"", present ? "lacks" : "still shows", text);
}

void screen_expect(const char *text)
{
    wait_for(text, true);
}

void screen_expect_gone(const char *text)
{
    wait_for(text, false);
}

void screen_expect_stored(const char *name)
{
    struct text stored = {0};
    struct text report = {0};
    stored_screen_rows(name, &stored);
    for (const double deadline = clock_now() + 30;
         !screens_agree(stored.data, screen_text(), &report); text_clear(&report)) {
        if (clock_now() > deadline)
            FAIL_TEST("%s: %s", name, report.data);
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    }
    text_free(&stored);
    text_free(&report);
}

void screen_press_for(const char *keys, const char *text)
{
    screen_keys(keys);
    screen_expect(text);
}
