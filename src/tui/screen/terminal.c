#define NCURSES_WIDECHAR 1

#include "tui/screen/terminal.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/words.h"
#include "tui/screen/glyphs.h"
#include "tui/screen/keyboard.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* The terminal marks pasted text, and reports the mouse's buttons, in the modern form if it can. */
#define PASTE_MODE_ON "\033[?2004h"
#define PASTE_MODE_OFF "\033[?2004l"
#define MOUSE_ON "\033[?1000h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1000l"

/* In milliseconds: how long to wait after an Esc unless ESCDELAY says, and how often to ask in the
 * background whether the terminal is back. */
#define ESCAPE_DELAY 25
#define BACKGROUND_DELAY 50

/* By their names in the terminal's description. */
static const struct key_sequence special_keys[] = {
    {"kcuu1", PRESS_UP},     {"kcud1", PRESS_DOWN},    {"kcub1", PRESS_LEFT},
    {"kcuf1", PRESS_RIGHT},  {"khome", PRESS_HOME},    {"kend", PRESS_END},
    {"kpp", PRESS_PAGE_UP},  {"knp", PRESS_PAGE_DOWN}, {"kcbt", PRESS_BACK_TAB},
    {"kdch1", PRESS_DELETE}, {"kent", PRESS_ENTER},    {"kf1", '?'}};

static struct {
    SCREEN *screen;
    FILE *keys;
    int descriptor; /* of the keys */
    int wake[2];    /* a signal handler writes here, to end the wait for a key */
    pid_t owner;    /* children inherit the handlers, but not the terminal */
    struct termios shell_modes;
    struct termios own_modes;
    bool has_mouse;
    struct text farewell; /* the sequences that give the screen back */
    struct text greeting; /* and those that take it again */
    struct key_sequence described[COUNT_OF(special_keys)];
    struct keyboard keyboard;
    double last_byte; /* its time */
    void (*last_words)(void);
    attr_t attributes[STYLE_COUNT];
    short pairs[STYLE_COUNT];
} terminal;

static _Atomic int ending;
static atomic_bool resized;
static atomic_bool given_back; /* for a suspension */

static const int asking_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGWINCH};
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT,
                                    SIGQUIT, SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2};

/* The 256-colour shades are of middle lightness, to show on white and on black, and lie along the
 * blue-orange axis that most colour-blind people can see. */
static const struct {
    short rich;
    short basic;
    attr_t with_colour;
    attr_t without;
} looks[STYLE_COUNT] = {
    [STYLE_PLAIN] = {-1, -1, A_NORMAL, A_NORMAL},
    [STYLE_STRONG] = {-1, -1, A_BOLD, A_BOLD},
    [STYLE_DIM] = {244, -1, A_NORMAL, A_NORMAL},
    [STYLE_FRAME] = {243, -1, A_NORMAL, A_NORMAL},
    [STYLE_FUTURE] = {245, -1, A_NORMAL, A_NORMAL},
    [STYLE_DONE] = {32, COLOR_CYAN, A_NORMAL, A_NORMAL},
    [STYLE_RUNNING] = {166, COLOR_RED, A_BOLD, A_BOLD},
    [STYLE_READY] = {36, COLOR_CYAN, A_BOLD, A_BOLD},
    [STYLE_CUT] = {169, COLOR_MAGENTA, A_BOLD, A_BOLD},
    [STYLE_MARKED] = {178, COLOR_YELLOW, A_BOLD, A_BOLD | A_UNDERLINE},
    [STYLE_GOOD] = {32, COLOR_CYAN, A_BOLD, A_BOLD},
    [STYLE_BAD] = {166, COLOR_RED, A_NORMAL, A_BOLD},
    [STYLE_KEY] = {32, COLOR_CYAN, A_BOLD, A_BOLD},
    [STYLE_BAR] = {231, -1, A_BOLD, A_REVERSE},
    [STYLE_SELECTED] = {-1, -1, A_REVERSE, A_REVERSE},
    [STYLE_CURRENT] = {166, -1, A_REVERSE | A_BOLD, A_REVERSE | A_BOLD},
    [STYLE_LAYER] = {32, COLOR_BLUE, A_NORMAL, A_NORMAL},
    [STYLE_LAYER + 1] = {214, COLOR_YELLOW, A_NORMAL, A_NORMAL},
    [STYLE_LAYER + 2] = {36, COLOR_GREEN, A_NORMAL, A_NORMAL},
    [STYLE_LAYER + 3] = {169, COLOR_MAGENTA, A_NORMAL, A_NORMAL},
    [STYLE_LAYER + 4] = {74, COLOR_CYAN, A_NORMAL, A_NORMAL},
    [STYLE_LAYER + 5] = {166, COLOR_RED, A_NORMAL, A_NORMAL},
};

static void choose_colours(void)
{
    const short bar_background = 24;
    const char *no_colour = getenv("NO_COLOR");
    const bool colour = !(no_colour && *no_colour) && has_colors() && start_color() == OK &&
                        use_default_colors() == OK;
    for (size_t style = 0; style < STYLE_COUNT; style++) {
        const short *shade = COLORS == 256 ? &looks[style].rich : &looks[style].basic;
        const bool coloured = colour && *shade >= 0;
        terminal.attributes[style] = coloured ? looks[style].with_colour : looks[style].without;
        terminal.pairs[style] = (short)(coloured ? style : 0);
        if (coloured)
            init_pair((short)style, *shade, (short)(style == STYLE_BAR ? bar_background : -1));
    }
}

/* Safe in a signal handler. */
static void send_sequence(const char *sequence)
{
    const ssize_t written = write(STDOUT_FILENO, sequence, strlen(sequence));
    (void)written;
}

/* Returns the mask to go back to. */
static sigset_t mask_signal(int how, int number)
{
    sigset_t one;
    sigset_t before;
    sigemptyset(&one);
    sigaddset(&one, number);
    pthread_sigmask(how, &one, &before);
    return before;
}

void terminal_abandon(void)
{
    if (!terminal.screen || getpid() != terminal.owner || given_back)
        return;
    /* In the background, a change of the modes would stop the process. */
    const sigset_t before = mask_signal(SIG_BLOCK, SIGTTOU);
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.shell_modes);
    send_sequence(terminal.farewell.data);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void on_fatal_signal(int number)
{
    if (getpid() == terminal.owner) {
        terminal_abandon();
        /* The last words run in a broken process, which must not be left hanging. */
        signal(SIGALRM, SIG_DFL);
        alarm(3);
        terminal.last_words();
    }
    raise(number);
}

static void on_asking_signal(int number)
{
    const int saved = errno;
    if (number == SIGWINCH)
        resized = true;
    else
        ending = number;
    const ssize_t written = write(terminal.wake[1], "", 1);
    (void)written;
    errno = saved;
}

static bool in_background(void)
{
    const pid_t foreground = tcgetpgrp(terminal.descriptor);
    return foreground > 0 && foreground != getpgrp();
}

/* Takes the terminal again once the shell hands it over, unless the program is to end first. It
 * waits awake, since a stopped process could not keep the edits when it is told to end. */
static void come_back(void)
{
    while (!ending && in_background())
        poll(NULL, 0, BACKGROUND_DELAY);
    if (ending)
        return;
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.own_modes);
    send_sequence(terminal.greeting.data);
    given_back = false;
    on_asking_signal(SIGWINCH);
}

static void stop_here(void)
{
    struct sigaction ours;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    const sigset_t before = mask_signal(SIG_UNBLOCK, SIGTSTP);
    raise(SIGTSTP);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    sigaction(SIGTSTP, &ours, NULL);
}

/* The handler of ncurses would take the terminal again even in the background, and stop there. */
static void on_suspend(int number)
{
    (void)number;
    const int saved = errno;
    if (getpid() != terminal.owner) {
        stop_here();
    } else {
        terminal_abandon();
        given_back = true;
        stop_here();
        come_back();
    }
    errno = saved;
}

/* A signal that the program inherited as ignored stays ignored. */
static void handle(const int *signals, size_t count, void (*handler)(int), unsigned flags)
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = (int)flags};
    for (size_t i = 0; i < count; i++) {
        struct sigaction before;
        sigaction(signals[i], NULL, &before);
        if (before.sa_handler != SIG_IGN || signals[i] == SIGWINCH)
            sigaction(signals[i], &action, NULL);
    }
}

/* A capability of the terminal, or NULL. */
static const char *capability(const char *name)
{
    const char *sequence = tigetstr(name);
    return (intptr_t)sequence == -1 ? NULL : sequence;
}

/* Without the padding, "$<2>", that only ncurses understands. */
static void add_capabilities(struct text *text, const char *const *names)
{
    for (; *names; names++) {
        const char *sequence = capability(*names);
        if (sequence)
            text_add_bytes(text, sequence, strcspn(sequence, "$"));
    }
}

static void set_modes(const char *type)
{
    cbreak();
    noecho();
    curs_set(0);
    keypad(stdscr, true);
    tcgetattr(terminal.descriptor, &terminal.own_modes);
    terminal.has_mouse = capability("kmous") || strstr(type, "xterm");
    text_printf(&terminal.greeting, "%s%s", PASTE_MODE_ON, terminal.has_mouse ? MOUSE_ON : "");
    send_sequence(terminal.greeting.data);
    add_capabilities(&terminal.greeting, (const char *const[]){"smcup", "civis", "smkx", NULL});
    text_printf(&terminal.farewell, "%s%s", PASTE_MODE_OFF, terminal.has_mouse ? MOUSE_OFF : "");
    add_capabilities(&terminal.farewell,
                     (const char *const[]){"sgr0", "rmkx", "cnorm", "rmcup", NULL});
    text_add(&terminal.farewell, "\r\n");
}

/* ncurses reads no key. It may block in the middle of a sequence, stumbles over a byte that is no
 * character, and knows only the form of mouse report that the description names. */
static void prepare_keyboard(void)
{
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        terminal.described[i] =
            (struct key_sequence){capability(special_keys[i].bytes), special_keys[i].key};
    const char *delay = getenv("ESCDELAY"); /* which ncurses has read */
    terminal.keyboard = (struct keyboard){.described = terminal.described,
                                          .described_count = COUNT_OF(terminal.described),
                                          .escape_delay = delay && is_digit(*delay) ? get_escdelay()
                                                                                    : ESCAPE_DELAY};
}

static bool start_screen(const char *type, struct error *error)
{
    terminal.keys = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    terminal.descriptor = terminal.keys ? fileno(terminal.keys) : -1;
    /* Started in the background, it stops here, where a signal can still end it. */
    tcdrain(terminal.descriptor);
    if (tcgetattr(terminal.descriptor, &terminal.shell_modes) != 0)
        return FAIL(error, "the explorer has no terminal to take keys from; "
                           "`cutwalk schedule FILE` prints the order instead");
    terminal.screen = newterm(type, stdout, terminal.keys);
    if (terminal.screen && capability("cup"))
        return true;
    if (terminal.screen)
        endwin();
    terminal.screen = NULL;
    struct text name = text_printable(type);
    error_set(error,
              "the explorer cannot draw on the terminal type \"%s\": set TERM to yours (such as "
              "xterm-256color), or print the order with `cutwalk schedule FILE`",
              text_string(&name));
    text_free(&name);
    return false;
}

bool terminal_open(struct canvas *canvas, bool ascii, void (*last_words)(void), struct error *error)
{
    const char *type = getenv("TERM");
    if (!type || !*type)
        type = "unknown";
    if (pipe(terminal.wake) != 0)
        return FAIL(error, "cannot start the explorer: %s", strerror(errno));
    for (size_t end = 0; end < 2; end++) {
        fcntl(terminal.wake[end], F_SETFL, O_NONBLOCK);
        fcntl(terminal.wake[end], F_SETFD, FD_CLOEXEC);
    }
    terminal.owner = getpid();
    terminal.last_words = last_words;
    /* ncurses leaves alone a signal that has a handler. */
    const sigset_t before = mask_signal(SIG_BLOCK, SIGTSTP);
    handle((const int[]){SIGTSTP}, 1, on_suspend, SA_RESTART);
    const bool started = start_screen(type, error);
    if (started)
        set_modes(type);
    else
        handle((const int[]){SIGTSTP}, 1, SIG_DFL, 0);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started)
        return false;
    prepare_keyboard();
    choose_colours();
    handle(asking_signals, COUNT_OF(asking_signals), on_asking_signal, SA_RESTART);
    handle(fatal_signals, COUNT_OF(fatal_signals), on_fatal_signal, SA_RESETHAND | SA_NODEFER);

    /* The Linux console's font and real VT terminals lack most of the marks. */
    const bool plain = strncmp(type, "linux", 5) == 0 || strncmp(type, "vt", 2) == 0;
    canvas->ascii = ascii || plain || !glyphs_are_unicode();
    return true;
}

void terminal_close(void)
{
    handle((const int[]){SIGTSTP}, 1, SIG_DFL, 0);
    if (!given_back) {
        const sigset_t before = mask_signal(SIG_BLOCK, SIGTTOU);
        send_sequence(terminal.has_mouse ? PASTE_MODE_OFF MOUSE_OFF : PASTE_MODE_OFF);
        endwin();
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    handle(asking_signals, COUNT_OF(asking_signals), SIG_DFL, 0);
    handle(fatal_signals, COUNT_OF(fatal_signals), SIG_DFL, 0);
    delscreen(terminal.screen);
    terminal.screen = NULL;
    if (terminal.keys != stdin)
        fclose(terminal.keys);
    close(terminal.wake[0]);
    close(terminal.wake[1]);
    text_free(&terminal.farewell);
    text_free(&terminal.greeting);
    keyboard_free(&terminal.keyboard);
}

void terminal_fit(struct canvas *canvas)
{
    struct winsize size;
    if (atomic_exchange(&resized, false)) {
        if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
            resize_term(size.ws_row, size.ws_col);
        clearok(curscr, true);
    }
    canvas_reset(canvas, COLS, LINES);
}

/* The joiner makes one picture of several, and the emoji selector a wide one of a narrow one. Only
 * some terminals follow them, and on those the rest of the row would shift. */
static bool may_change_width(uint32_t accent)
{
    return accent == 0x200D || accent == 0xFE0F;
}

void terminal_show(const struct canvas *canvas)
{
    cchar_t *line = NEW(cchar_t, (size_t)canvas->width);
    const struct cell *cell = canvas->cells;
    for (int y = 0; y < canvas->height; y++) {
        int count = 0;
        for (int x = 0; x < canvas->width; x++, cell++) {
            wchar_t characters[1 + MOST_ACCENTS + 1] = {(wchar_t)cell->code};
            for (size_t i = 0, kept = 1; i < MOST_ACCENTS; i++)
                if (!may_change_width(cell->accents[i]))
                    characters[kept++] = (wchar_t)cell->accents[i];
            if (cell->code)
                setcchar(&line[count++], characters, terminal.attributes[cell->style],
                         terminal.pairs[cell->style], NULL);
        }
        mvadd_wchnstr(y, 0, line, count);
    }
    free(line);
    const sigset_t before = mask_signal(SIG_BLOCK, SIGTSTP);
    if (!given_back)
        refresh();
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

enum arrival {
    ARRIVED_NOTHING,
    ARRIVED_BYTE,
    ARRIVED_SIGNAL
};

/* Takes one byte at most, so that what is typed after the last key is left to the shell. */
static enum arrival await_byte(double deadline)
{
    struct pollfd sources[] = {{terminal.descriptor, POLLIN, 0}, {terminal.wake[0], POLLIN, 0}};
    const double milliseconds = fmax(ceil(1000 * (deadline - clock_now())), 0);
    if (poll(sources, COUNT_OF(sources), isinf(deadline) ? -1 : (int)milliseconds) == 0)
        return ARRIVED_NOTHING;
    char byte;
    if (!sources[0].revents) {
        while (read(terminal.wake[0], &byte, 1) > 0)
            continue;
    } else if (in_background()) { /* as after SIGSTOP; a read would stop the process */
        come_back();
    } else {
        const ssize_t count = read(terminal.descriptor, &byte, 1);
        if (count == 1) {
            keyboard_feed(&terminal.keyboard, byte);
            terminal.last_byte = clock_now();
            return ARRIVED_BYTE;
        }
        if (count == 0 || (errno != EINTR && errno != EAGAIN))
            ending = SIGHUP;
    }
    return ARRIVED_SIGNAL;
}

static double deadline_after(double start, int milliseconds)
{
    return milliseconds < 0 ? INFINITY : start + milliseconds / 1000.0;
}

struct press terminal_read(int milliseconds)
{
    const double deadline = deadline_after(clock_now(), milliseconds);
    struct press press = keyboard_next(&terminal.keyboard, false);
    while (press.key == PRESS_NONE && !ending) {
        const double silence =
            deadline_after(terminal.last_byte, keyboard_patience(&terminal.keyboard));
        const enum arrival arrival = await_byte(fmin(deadline, silence));
        if (arrival == ARRIVED_SIGNAL || (arrival == ARRIVED_NOTHING && deadline < silence))
            break;
        press = keyboard_next(&terminal.keyboard, arrival == ARRIVED_NOTHING);
    }
    if (press.key != CONTROL('L'))
        return press;
    resized = true; /* which repaints everything */
    return (struct press){0};
}

const char *terminal_pasted(void)
{
    return text_string(&terminal.keyboard.pasted);
}

int terminal_ending(void)
{
    return ending;
}
