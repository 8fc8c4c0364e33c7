#define NCURSES_WIDECHAR 1

#include "tui/screen/terminal.h"

#include "base/alloc.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static struct {
    SCREEN *screen;
    FILE *keys;
    int wake[2]; /* a signal handler writes here, to end the wait for a key */
    pid_t owner; /* children inherit the handlers, but not the terminal */
    struct termios modes;
    struct text farewell; /* the sequences that give the screen back */
    void (*last_words)(void);
    attr_t attributes[STYLE_COUNT];
    short pairs[STYLE_COUNT];
} terminal;

static volatile sig_atomic_t ending;
static volatile sig_atomic_t resized;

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
    [STYLE_GOOD] = {32, COLOR_CYAN, A_BOLD, A_BOLD},
    [STYLE_BAD] = {166, COLOR_RED, A_NORMAL, A_BOLD},
    [STYLE_KEY] = {32, COLOR_CYAN, A_BOLD, A_BOLD},
    [STYLE_BAR] = {231, -1, A_BOLD, A_REVERSE},
    [STYLE_SELECTED] = {-1, -1, A_REVERSE, A_REVERSE},
    [STYLE_CURRENT] = {166, -1, A_REVERSE | A_BOLD, A_REVERSE | A_BOLD},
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

void terminal_abandon(void)
{
    if (!terminal.screen || getpid() != terminal.owner)
        return;
    tcsetattr(fileno(terminal.keys), TCSANOW, &terminal.modes);
    const ssize_t written = write(STDOUT_FILENO, terminal.farewell.data, terminal.farewell.length);
    (void)written;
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
        resized = 1;
    else
        ending = number;
    const ssize_t written = write(terminal.wake[1], "", 1);
    (void)written;
    errno = saved;
}

static void handle(const int *signals, size_t count, void (*handler)(int), unsigned flags)
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = (int)flags};
    for (size_t i = 0; i < count; i++)
        sigaction(signals[i], &action, NULL);
}

/* A capability of the terminal, or NULL. */
static const char *capability(const char *name)
{
    const char *sequence = tigetstr(name);
    return (intptr_t)sequence == -1 ? NULL : sequence;
}

static void prepare_farewell(bool mouse)
{
    static const char *const names[] = {"sgr0", "rmkx", "cnorm", "rmcup"};
    text_add(&terminal.farewell, mouse ? "\033[?1006;1000l" : "");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *sequence = capability(names[i]);
        if (sequence) /* without the padding, "$<2>", that only ncurses understands */
            text_add_bytes(&terminal.farewell, sequence, strcspn(sequence, "$"));
    }
    text_add(&terminal.farewell, "\r\n");
}

static bool start_screen(const char *type, struct error *error)
{
    terminal.keys = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    if (!terminal.keys || tcgetattr(fileno(terminal.keys), &terminal.modes) != 0)
        return FAIL(error, "the explorer has no terminal to take keys from; "
                           "`cutwalk schedule FILE` prints the order instead");
    terminal.screen = newterm(type, stdout, terminal.keys);
    if (terminal.screen && capability("cup"))
        return true;
    if (terminal.screen)
        endwin();
    terminal.screen = NULL;
    struct text name = {0};
    text_add_printable(&name, type);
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
    if (!start_screen(type, error))
        return false;
    terminal.owner = getpid();
    terminal.last_words = last_words;
    cbreak();
    noecho();
    curs_set(0);
    keypad(stdscr, true);
    nodelay(stdscr, true);
    set_escdelay(25);
    mouseinterval(0);
    prepare_farewell(mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL) != 0);
    choose_colours();
    handle(asking_signals, COUNT_OF(asking_signals), on_asking_signal, SA_RESTART);
    handle(fatal_signals, COUNT_OF(fatal_signals), on_fatal_signal, SA_RESETHAND | SA_NODEFER);

    /* The Linux console's font and real VT terminals lack most of the marks. */
    const bool plain = strncmp(type, "linux", 5) == 0 || strncmp(type, "vt", 2) == 0;
    canvas->unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    canvas->ascii = ascii || plain || !canvas->unicode;
    return true;
}

void terminal_close(void)
{
    endwin();
    handle(asking_signals, COUNT_OF(asking_signals), SIG_DFL, 0);
    handle(fatal_signals, COUNT_OF(fatal_signals), SIG_DFL, 0);
    delscreen(terminal.screen);
    terminal.screen = NULL;
    if (terminal.keys != stdin)
        fclose(terminal.keys);
    close(terminal.wake[0]);
    close(terminal.wake[1]);
    text_free(&terminal.farewell);
}

void terminal_fit(struct canvas *canvas)
{
    struct winsize size;
    if (resized) {
        resized = 0;
        if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
            resize_term(size.ws_row, size.ws_col);
        clearok(curscr, true);
    }
    canvas_reset(canvas, COLS, LINES);
}

void terminal_show(const struct canvas *canvas)
{
    cchar_t *line = NEW(cchar_t, (size_t)canvas->width);
    const struct cell *cell = canvas->cells;
    for (int y = 0; y < canvas->height; y++) {
        int count = 0;
        for (int x = 0; x < canvas->width; x++, cell++) {
            const wchar_t characters[] = {(wchar_t)cell->code, (wchar_t)cell->accent, 0};
            if (cell->code)
                setcchar(&line[count++], characters, terminal.attributes[cell->style],
                         terminal.pairs[cell->style], NULL);
        }
        mvadd_wchnstr(y, 0, line, count);
    }
    free(line);
    refresh();
}

static struct press mouse_press(void)
{
    MEVENT event;
    if (getmouse(&event) != OK)
        return (struct press){0};
    const int key = event.bstate & BUTTON1_PRESSED   ? PRESS_CLICK
                    : event.bstate & BUTTON4_PRESSED ? PRESS_WHEEL_UP
                    : event.bstate & BUTTON5_PRESSED ? PRESS_WHEEL_DOWN
                                                     : PRESS_NONE;
    return (struct press){key, event.x, event.y};
}

static struct press translate(bool special, int code)
{
    static const int specials[][2] = {
        {KEY_UP, PRESS_UP},
        {KEY_DOWN, PRESS_DOWN},
        {KEY_LEFT, PRESS_LEFT},
        {KEY_RIGHT, PRESS_RIGHT},
        {KEY_HOME, PRESS_HOME},
        {KEY_END, PRESS_END},
        {KEY_PPAGE, PRESS_PAGE_UP},
        {KEY_NPAGE, PRESS_PAGE_DOWN},
        {KEY_BTAB, PRESS_BACK_TAB},
        {KEY_DC, PRESS_DELETE},
        {KEY_ENTER, PRESS_ENTER},
        {KEY_BACKSPACE, PRESS_BACKSPACE},
        {KEY_F(1), '?'},
    };
    if (!special) {
        if (code == CONTROL('L'))
            resized = 1; /* which repaints everything */
        return (struct press){.key = code == '\r'           ? PRESS_ENTER
                                     : code == CONTROL('H') ? PRESS_BACKSPACE
                                     : code == CONTROL('L') ? PRESS_NONE
                                                            : code};
    }
    for (size_t i = 0; i < COUNT_OF(specials); i++)
        if (specials[i][0] == code)
            return (struct press){.key = specials[i][1]};
    return code == KEY_MOUSE ? mouse_press() : (struct press){0};
}

/* After Esc, the rest of a sequence that the terminal's description lacks must not be taken for
 * typed letters. Home and End are the usual ones, so those are understood. */
static struct press after_escape(void)
{
    wint_t code;
    const int kind = get_wch(&code);
    if (kind != OK || (code != '[' && code != 'O')) {
        if (kind == OK)
            unget_wch((wchar_t)code);
        else if (kind == KEY_CODE_YES)
            ungetch((int)code);
        return (struct press){.key = PRESS_ESCAPE};
    }
    char rest[16] = "";
    for (size_t i = 0; get_wch(&code) == OK; i++) {
        rest[min_size(i, sizeof rest - 2)] = (char)code;
        if (code >= '@')
            break;
    }
    static const struct {
        const char *rest;
        int key;
    } known[] = {{"A", PRESS_UP},       {"B", PRESS_DOWN},     {"C", PRESS_RIGHT},
                 {"D", PRESS_LEFT},     {"H", PRESS_HOME},     {"F", PRESS_END},
                 {"Z", PRESS_BACK_TAB}, {"1~", PRESS_HOME},    {"3~", PRESS_DELETE},
                 {"4~", PRESS_END},     {"5~", PRESS_PAGE_UP}, {"6~", PRESS_PAGE_DOWN}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(known[i].rest, rest) == 0)
            return (struct press){.key = known[i].key};
    return (struct press){0};
}

struct press terminal_read(int milliseconds)
{
    wint_t code;
    int kind = get_wch(&code);
    if (kind == ERR && !ending) {
        struct pollfd sources[] = {{fileno(terminal.keys), POLLIN, 0},
                                   {terminal.wake[0], POLLIN, 0}};
        poll(sources, COUNT_OF(sources), milliseconds);
        char drained[64];
        while (read(terminal.wake[0], drained, sizeof drained) > 0)
            continue;
        struct termios modes;
        if (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL) ||
            tcgetattr(sources[0].fd, &modes) != 0)
            ending = SIGHUP;
        kind = get_wch(&code);
    }
    if (kind == ERR)
        return (struct press){0};
    return kind == OK && code == PRESS_ESCAPE ? after_escape()
                                              : translate(kind == KEY_CODE_YES, (int)code);
}

int terminal_ending(void)
{
    return ending;
}
