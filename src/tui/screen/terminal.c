#define NCURSES_WIDECHAR 1

#include "tui/screen/terminal.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/words.h"
#include "tui/screen/glyphs.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* In bracketed paste mode the terminal marks where pasted text starts and ends. */
#define PASTE_MODE_ON "\033[?2004h"
#define PASTE_MODE_OFF "\033[?2004l"
#define LONGEST_PASTE 4096 /* bytes that are kept */

/* In milliseconds: how long to wait after an Esc unless ESCDELAY says, for the rest of a sequence
 * that has clearly begun, and for the rest of a paste. */
#define ESCAPE_DELAY 25
#define SEQUENCE_DELAY 100
#define PASTE_DELAY 3000

static struct {
    SCREEN *screen;
    FILE *keys;
    int wake[2]; /* a signal handler writes here, to end the wait for a key */
    pid_t owner; /* children inherit the handlers, but not the terminal */
    struct termios modes;
    struct text farewell; /* the sequences that give the screen back */
    struct text pasted;
    void (*last_words)(void);
    struct sigaction suspend; /* how ncurses handles Ctrl-Z */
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

/* Safe in a signal handler. A child of the explorer sends nothing. */
static void send_sequence(const char *sequence)
{
    const ssize_t written =
        getpid() == terminal.owner ? write(STDOUT_FILENO, sequence, strlen(sequence)) : 0;
    (void)written;
}

void terminal_abandon(void)
{
    if (!terminal.screen || getpid() != terminal.owner)
        return;
    tcsetattr(fileno(terminal.keys), TCSANOW, &terminal.modes);
    send_sequence(terminal.farewell.data);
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

/* The handler of ncurses stops the process, and returns once it has been resumed. */
static void on_suspend(int number)
{
    const int saved = errno;
    send_sequence(PASTE_MODE_OFF);
    terminal.suspend.sa_handler(number);
    send_sequence(PASTE_MODE_ON);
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

static void prepare_farewell(bool mouse)
{
    static const char *const names[] = {"sgr0", "rmkx", "cnorm", "rmcup"};
    text_add(&terminal.farewell, PASTE_MODE_OFF);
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
    const char *delay = getenv("ESCDELAY"); /* which ncurses has read */
    if (!delay || !is_digit(*delay))
        set_escdelay(ESCAPE_DELAY);
    mouseinterval(0);
    prepare_farewell(mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL) != 0);
    choose_colours();
    handle(asking_signals, COUNT_OF(asking_signals), on_asking_signal, SA_RESTART);
    handle(fatal_signals, COUNT_OF(fatal_signals), on_fatal_signal, SA_RESETHAND | SA_NODEFER);
    sigaction(SIGTSTP, NULL, &terminal.suspend);
    if (terminal.suspend.sa_handler != SIG_DFL)
        handle((const int[]){SIGTSTP}, 1, on_suspend, SA_RESTART);
    send_sequence(PASTE_MODE_ON);

    /* The Linux console's font and real VT terminals lack most of the marks. */
    const bool plain = strncmp(type, "linux", 5) == 0 || strncmp(type, "vt", 2) == 0;
    canvas->ascii = ascii || plain || !glyphs_are_unicode();
    return true;
}

void terminal_close(void)
{
    handle((const int[]){SIGTSTP}, 1, SIG_DFL, 0);
    send_sequence(PASTE_MODE_OFF);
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
    text_free(&terminal.pasted);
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

/* As get_wch, but sleeps until a key or a signal comes, or `milliseconds` pass. */
static int next_code(wint_t *code, int milliseconds)
{
    const int kind = get_wch(code);
    if (kind != ERR || ending)
        return kind;
    struct pollfd sources[] = {{fileno(terminal.keys), POLLIN, 0}, {terminal.wake[0], POLLIN, 0}};
    poll(sources, COUNT_OF(sources), milliseconds);
    char drained[64];
    while (read(terminal.wake[0], drained, sizeof drained) > 0)
        continue;
    struct termios modes;
    if (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL) ||
        tcgetattr(sources[0].fd, &modes) != 0)
        ending = SIGHUP;
    return get_wch(code);
}

/* The same in the middle of a sequence or a paste, where a resize must not end the wait. */
static int await_code(wint_t *code, int milliseconds)
{
    const double deadline = clock_now() + milliseconds / 1000.0;
    int kind;
    do
        kind = next_code(code, max_int((int)(1000 * (deadline - clock_now())), 0));
    while (kind == ERR && !ending && clock_now() < deadline);
    return kind;
}

/* Reads up to the mark that ends a paste. Line ends and tabs between words become a space. */
static struct press read_paste(void)
{
    static const char end_mark[] = "\033[201~";
    struct text *text = &terminal.pasted;
    text_clear(text);
    size_t matched = 0;
    bool gap = false;
    wint_t code;
    for (int kind; end_mark[matched] && (kind = await_code(&code, PASTE_DELAY)) != ERR;) {
        matched =
            kind == OK && code == (wint_t)end_mark[matched] ? matched + 1 : code == PRESS_ESCAPE;
        if (matched > 0 || text->length >= LONGEST_PASTE)
            continue;
        const bool printable = kind == OK && key_is_text((int)code);
        if (printable) {
            text_add(text, gap && text->length > 0 ? " " : "");
            text_add_code_point(text, (uint32_t)code);
        }
        gap = !printable;
    }
    return (struct press){.key = PRESS_PASTE};
}

/* After "Esc [" or "Esc O". The rest of a sequence that the terminal's description lacks must not
 * be taken for typed letters, and those that terminals commonly send are understood. */
static struct press read_sequence(void)
{
    char rest[16] = "";
    wint_t code;
    for (size_t i = 0; await_code(&code, max_int(get_escdelay(), SEQUENCE_DELAY)) == OK; i++) {
        rest[min_size(i, sizeof rest - 2)] = (char)code;
        /* Some of rxvt's sequences end in '$', and the Linux console's start with a second '['. */
        if (code == '$' || (code >= '@' && (i > 0 || code != '[')))
            break;
    }
    static const struct {
        const char *rest;
        int key;
    } known[] = {{"A", PRESS_UP},       {"B", PRESS_DOWN},     {"C", PRESS_RIGHT},
                 {"D", PRESS_LEFT},     {"H", PRESS_HOME},     {"F", PRESS_END},
                 {"Z", PRESS_BACK_TAB}, {"1~", PRESS_HOME},    {"3~", PRESS_DELETE},
                 {"4~", PRESS_END},     {"5~", PRESS_PAGE_UP}, {"6~", PRESS_PAGE_DOWN},
                 {"7~", PRESS_HOME},    {"8~", PRESS_END}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(known[i].rest, rest) == 0)
            return (struct press){.key = known[i].key};
    return strcmp(rest, "200~") == 0 ? read_paste() : (struct press){0};
}

/* ncurses has waited for more by now, so an Esc with nothing behind it is the key itself. */
static struct press after_escape(void)
{
    wint_t code;
    int kind = get_wch(&code);
    if (kind == ERR)
        return (struct press){.key = PRESS_ESCAPE};
    if (kind == OK && (code == '[' || code == 'O'))
        return read_sequence();
    struct press press = translate(kind == KEY_CODE_YES, (int)code);
    /* rxvt sends Alt with an arrow as an Esc before the arrow's sequence. */
    if (press.key == PRESS_ESCAPE && (kind = get_wch(&code)) != ERR) {
        if (kind == OK && (code == '[' || code == 'O'))
            press = read_sequence();
        else if (kind == OK)
            unget_wch((wchar_t)code);
        else
            ungetch((int)code);
    }
    press.key |= WITH_ALT;
    return press;
}

struct press terminal_read(int milliseconds)
{
    wint_t code;
    const int kind = next_code(&code, milliseconds);
    if (kind == ERR)
        return (struct press){0};
    return kind == OK && code == PRESS_ESCAPE ? after_escape()
                                              : translate(kind == KEY_CODE_YES, (int)code);
}

const char *terminal_pasted(void)
{
    return text_string(&terminal.pasted);
}

int terminal_ending(void)
{
    return ending;
}
