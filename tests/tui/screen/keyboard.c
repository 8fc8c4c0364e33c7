/* What a terminal sends, as it reaches a person's explorer: started from an interactive bash, with
 * no signal ignored. */
#include "base/phrase.h"
#include "support/screen.h"
#include "support/test.h"

#include <string.h>

#define TMUX "tmux -S .socket "

/* Starts the explorer on a copy of a sample, and edits the order. */
static void start_and_edit(const char *environment)
{
    screen_shell("cp $SAMPLES/three-chains.dot g.dot");
    screen_start(80, 24, "PS1='ready> ' exec bash --norc -i");
    screen_expect("ready>");
    screen_type(phrase_of("%s sh -c 'echo $$ >pid; exec cutwalk g.dot'\n", environment).text);
    screen_expect("cuts: optimal");
    screen_press_for("Right Right Right >", "edited: ");
}

/* tmux brackets the text only if the program in the pane has asked for that. */
static void paste(const char *text)
{
    screen_shell("printf '%s' >text && " TMUX "load-buffer text \\; paste-buffer -p -t screen",
                 text);
}

static void await_the_end(void)
{
    screen_shell("for try in $(seq 3000); do case $(ps -o stat= -p $(cat pid)) in ''|Z*) exit 0;; "
                 "esac; sleep 0.01; done; exit 1");
}

static void close_the_terminal(void)
{
    screen_shell(TMUX "kill-server");
    await_the_end();
}

TEST(a_closed_terminal_keeps_the_edits_every_time)
{
    for (int run = 0; run < 20; run++) {
        start_and_edit("");
        close_the_terminal();
        assert_string_equal(screen_shell("ls -A .local/state/cutwalk | sed 's/.*[.]//'"),
                            "order\n");
        screen_shell("cutwalk check g.dot --order .local/state/cutwalk/* >/dev/null 2>&1");
        screen_stop(NULL);
    }
}

TEST(a_terminal_closed_on_a_suspended_explorer_keeps_the_edits)
{
    start_and_edit("");
    screen_press_for("C-z", "Stopped");
    close_the_terminal();
    assert_string_equal(screen_shell("ls -A .local/state/cutwalk | sed 's/.*[.]//'"), "order\n");
}

TEST(a_suspended_explorer_can_be_killed_and_keeps_the_edits)
{
    static const char *const lines[] = {"kill %1\n", "bg; sleep 0.2; kill %1\n"};
    for (size_t i = 0; i < 2; i++) {
        start_and_edit("");
        screen_press_for("C-z", "Stopped");
        screen_type(lines[i]);
        await_the_end();
        assert_string_equal(screen_shell("ls -A .local/state/cutwalk | sed 's/.*[.]//'"),
                            "order\n");
        screen_type("echo still $((6 * 7))\n");
        screen_expect("still 42");
        screen_stop(NULL);
    }
}

TEST(no_mouse_report_holds_up_the_explorer)
{
    start_and_edit("TERM=xterm-256color");
    /* A right click and a release, and then half a report. */
    screen_type("\033[<2;9;9M\033[<2;9;9m\033[<0;9;9m\033[<0;");
    screen_resize(20, 6);
    screen_expect("Too small");
    screen_shell("kill $(cat pid)");
    await_the_end();
}

TEST(pasted_text_goes_to_a_prompt_or_nowhere)
{
    start_and_edit("");
    paste("query\\n");
    screen_expect("Pasted text is ignored");
    screen_press_for("q", "Discard them?");
    paste("y");
    screen_press_for("n /", "Go to the task named:");
    paste("a\\nq y\\n");
    screen_press_for("X", "named: a q yX");
    screen_press_for("Escape a", "Type to filter");
    paste("greedy-t");
    screen_expect("filter: greedy-t");
    screen_expect_gone("greedy-mem");
    screen_press_for("Escape u", "Undone");
}

/* bash turns the mode on and off for its own line, so the shell here is sh, and cat shows. */
static void expect_plain_paste(void)
{
    screen_type("clear; cat -v\n");
    screen_expect_gone("clear;");
    paste("one\\n");
    screen_expect("one one");
    assert_null(strstr(screen_text(), "200~"));
    screen_keys("C-d");
}

TEST(paste_mode_is_off_while_suspended_and_after_the_end)
{
    screen_start(80, 24, "true");
    screen_expect("exit 0");
    screen_type("cutwalk $SAMPLES/three-chains.dot\n");
    screen_expect("q quit");
    screen_press_for("C-z", "Stopped");
    expect_plain_paste();
    screen_type("fg; echo ended $?\n");
    screen_expect("q quit");
    screen_press_for("Right", "step 2/9");
    paste("q");
    screen_expect("Pasted text is ignored");
    screen_press_for("q", "ended 0");
    expect_plain_paste();
}

TEST(alt_keys_edit_a_prompt_by_words_and_never_close_it)
{
    start_and_edit("");
    screen_keys("w C-u");
    screen_type("runs/my-first.order");
    screen_press_for("M-b M-b X", "runs/my-Xfirst.order");
    screen_press_for("M-f Y", "runs/my-XfirstY.order");
    screen_press_for("M-BSpace q y", "runs/my-qy.order");
    screen_press_for("M-x M-d M-Enter M-Left M-Up Z", "runs/my-qyZ.order");
    screen_type("\033\033[D");
    screen_press_for("W", "runs/my-qyZW.order");
    screen_press_for("Escape a f i x M-BSpace f i l e", "Type to filter: file");
}

TEST(escdelay_is_honoured)
{
    start_and_edit("ESCDELAY=5000");
    /* The left arrow as this terminal sends it, and Home as rxvt does. */
    screen_shell(TMUX "send-keys -t screen Escape; sleep 0.2; " TMUX "send-keys -t screen O D");
    screen_expect("step 4/9");
    screen_shell(TMUX "send-keys -t screen Escape [ 7; sleep 0.3; " TMUX "send-keys -t screen '~'");
    screen_expect("step 1/9");
    assert_null(strstr(screen_text(), "does nothing"));
}

TEST(the_keys_of_less_page_and_those_of_rxvt_go_to_the_ends)
{
    screen_start(80, 24, "cutwalk $SAMPLES/cholesky.dot");
    screen_expect("step 1/20");
    screen_press_for("C-f", "step 11/20");
    screen_press_for("C-d", "step 16/20");
    screen_press_for("C-b", "step 6/20");
    screen_press_for("C-u", "step 1/20");
    screen_type("\033[8~");
    screen_expect("step 20/20");
    screen_type("\033[7~");
    screen_expect("step 1/20");
    screen_press_for("? w", "weighted sum cut: ");
    screen_keys("C-f");
    screen_expect_gone("weighted sum cut: ");
    screen_press_for("C-u C-u", "weighted sum cut: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_closed_terminal_keeps_the_edits_every_time),
        SCREEN_TEST(a_terminal_closed_on_a_suspended_explorer_keeps_the_edits),
        SCREEN_TEST(a_suspended_explorer_can_be_killed_and_keeps_the_edits),
        SCREEN_TEST(no_mouse_report_holds_up_the_explorer),
        SCREEN_TEST(pasted_text_goes_to_a_prompt_or_nowhere),
        SCREEN_TEST(paste_mode_is_off_while_suspended_and_after_the_end),
        SCREEN_TEST(alt_keys_edit_a_prompt_by_words_and_never_close_it),
        SCREEN_TEST(escdelay_is_honoured),
        SCREEN_TEST(the_keys_of_less_page_and_those_of_rxvt_go_to_the_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
