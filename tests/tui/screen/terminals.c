#include "base/phrase.h"
#include "support/screen.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>

#define SAMPLE " $SAMPLES/three-chains.dot"
#define WITH_PID "sh -c 'echo $$ >pid; exec cutwalk \"$@\"' -" SAMPLE
#define ASK_TMUX "tmux -S .socket "

static bool is_ascii(const char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text >= 0x80)
            return false;
    return true;
}

TEST(every_common_terminal_shows_the_walk)
{
    static const struct {
        const char *command;
        bool ascii;
    } terminals[] = {
        {"TERM=xterm-256color cutwalk", false},
        {"TERM=tmux-256color cutwalk", false},
        {"TERM=screen cutwalk", false},
        {"TERM=linux cutwalk", true},
        {"TERM=vt100 cutwalk", true},
        {"LC_ALL=C cutwalk", true},
        {"cutwalk --ascii", true},
    };
    for (size_t i = 0; i < sizeof terminals / sizeof *terminals; i++) {
        char command[128];
        snprintf(command, sizeof command, "%s" SAMPLE, terminals[i].command);
        screen_start(80, 24, command);
        screen_expect("step 1/9");
        screen_keys("Right End Home Right Right Right");
        screen_expect("WSC 56 / 111");
        screen_expect(terminals[i].ascii ? ">c1 ==3=xoc2" : "▶c1 ━━3━╳○c2");
        screen_expect("q quit");
        assert_int_equal(is_ascii(screen_text()), terminals[i].ascii);
    }
}

TEST(no_color_leaves_out_every_colour)
{
    for (int plain = 0; plain < 2; plain++) {
        screen_start(80, 24, plain ? "NO_COLOR=1 cutwalk" SAMPLE : "cutwalk" SAMPLE);
        screen_expect("q quit");
        const char *count = screen_shell(
            ASK_TMUX "capture-pane -e -p -t screen | grep -cE '.\\[[34][0-8][;m]' || :");
        assert_int_equal(strcmp(count, "0\n") == 0, plain);
    }
}

TEST(a_dumb_or_unknown_terminal_is_pointed_to_schedule)
{
    screen_start(200, 24, "TERM=dumb cutwalk" SAMPLE "; TERM=no-such cutwalk" SAMPLE);
    screen_expect("exit 1");
    screen_expect("\"dumb\": set TERM");
    screen_expect("\"no-such\": set TERM");
    screen_expect("cutwalk schedule FILE");
}

TEST(a_piped_graph_takes_its_keys_from_the_terminal)
{
    screen_start(80, 24, "cat" SAMPLE " | cutwalk -");
    screen_expect("standard input");
    screen_keys("p r");
    screen_expect("step 5/9");
    screen_expect("cannot be read again");
}

TEST(a_pipe_with_a_name_is_not_read_again)
{
    screen_start(80, 24, "bash -c 'cutwalk <(cat" SAMPLE ")'");
    screen_expect("step 1/9");
    screen_press_for("r", "a pipe cannot be read again");
}

TEST(the_layout_shrinks_gives_up_and_recovers)
{
    screen_start(80, 24, "cutwalk" SAMPLE);
    screen_expect("Graph");
    screen_resize(50, 14);
    screen_expect_gone("Graph");
    screen_expect("WSC 6 / 111");
    screen_resize(20, 6);
    screen_expect("Too small");
    screen_resize(140, 45);
    screen_expect("t=6");
    screen_expect("Ready: 3 can run next");
}

TEST(a_small_screen_can_show_all_the_words_of_a_lesson)
{
    screen_start(40, 12, "cutwalk" SAMPLE);
    screen_press_for("2", "z read it all");
    screen_press_for("z", "sum cut).");
    screen_press_for("z", "t= time");
    screen_press_for("z", "z read it all");
}

static void expect_restored(void)
{
    screen_expect("exit ");
    assert_string_equal(
        screen_shell(ASK_TMUX
                     "display -p -t screen '#{alternate_on}#{cursor_flag}#{mouse_any_flag}'"),
        "010\n");
    screen_shell("cmp before after");
}

TEST(the_terminal_is_restored_however_the_program_ends)
{
    static const char *const ends[] = {"q", "C-c", "TERM", "SEGV", "ABRT"};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        screen_start(80, 24, "ulimit -c 0; stty -g >before; " WITH_PID "; stty -g >after");
        screen_expect("q quit");
        if (i < 2)
            screen_keys(ends[i]);
        else
            screen_shell("kill -%s $(cat pid)", ends[i]);
        expect_restored();
    }
}

TEST(ctrl_z_gives_the_shell_back_and_fg_resumes)
{
    screen_start(80, 24, "true");
    screen_expect("exit 0");
    screen_type("cutwalk" SAMPLE "\n");
    screen_expect("q quit");
    screen_keys("C-z");
    screen_expect("Stopped");
    screen_expect_gone("q quit");
    screen_type("fg\n");
    screen_expect("q quit");
    screen_keys("Right");
    screen_expect("step 2/9");
}

TEST(a_lost_terminal_ends_the_program_even_if_hang_ups_are_ignored)
{
    screen_start(80, 24, "trap '' HUP; " WITH_PID "; : >ended; exit");
    screen_expect("cuts: optimal");
    screen_press_for("l l l >", "edited");
    screen_shell(ASK_TMUX "kill-server; for try in $(seq 300); do test -e ended && break; sleep "
                          "0.1; done; test -e ended");
    assert_string_equal(screen_shell("ls .local/state/cutwalk | wc -l"), "1\n");
}

TEST(combining_marks_are_drawn)
{
    /* Thai, and decomposed Vietnamese, Korean and Japanese. */
    static const char *const names[] = {"\u0e17\u0e35\u0e48", "Vie\u0323\u0302t",
                                        "\u1112\u1161\u11ab", "\u304b\u3099x"};
    screen_shell("echo 'digraph { \"%s\" -> \"%s\" -> \"%s\" -> \"%s\" }' >g.dot", names[0],
                 names[1], names[2], names[3]);
    screen_start(80, 24, "cutwalk g.dot");
    for (size_t i = 0; i < 4; i++)
        screen_expect(phrase_of("%zu %s ", i + 1, names[i]).text);
}

TEST(joined_emoji_do_not_shift_their_row)
{
    screen_shell("echo 'digraph { \"\U0001f468\u200d\U0001f467\" -> b }' >g.dot");
    screen_start(80, 24, "cutwalk g.dot");
    screen_expect("1 \U0001f468\U0001f467 0 1 1 +1");
}

TEST(names_beyond_ascii_can_be_told_apart_without_utf_8)
{
    screen_shell("echo 'digraph { \"読む\" -> \"書く\" -> \"é\" -> \"🚀\" }' >g.dot");
    screen_start(80, 24, "LC_ALL=C cutwalk g.dot");
    screen_expect("1 \\u8aad\\u3080");
    screen_expect("2 \\u66f8\\u304f");
    screen_expect("3 \\u00e9");
    screen_expect("4 \\U0001f680");
    assert_true(is_ascii(screen_text()));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(every_common_terminal_shows_the_walk),
        SCREEN_TEST(no_color_leaves_out_every_colour),
        SCREEN_TEST(a_dumb_or_unknown_terminal_is_pointed_to_schedule),
        SCREEN_TEST(a_piped_graph_takes_its_keys_from_the_terminal),
        SCREEN_TEST(the_layout_shrinks_gives_up_and_recovers),
        SCREEN_TEST(a_small_screen_can_show_all_the_words_of_a_lesson),
        SCREEN_TEST(the_terminal_is_restored_however_the_program_ends),
        SCREEN_TEST(ctrl_z_gives_the_shell_back_and_fg_resumes),
        SCREEN_TEST(a_lost_terminal_ends_the_program_even_if_hang_ups_are_ignored),
        SCREEN_TEST(combining_marks_are_drawn),
        SCREEN_TEST(joined_emoji_do_not_shift_their_row),
        SCREEN_TEST(names_beyond_ascii_can_be_told_apart_without_utf_8),
        SCREEN_TEST(a_pipe_with_a_name_is_not_read_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
