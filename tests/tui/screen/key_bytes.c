/* From a terminal's bytes to keys, with stalls at every place. */
#include "base/alloc.h"
#include "base/phrase.h"
#include "support/test.h"
#include "tui/screen/keyboard.h"

#include <locale.h>
#include <string.h>

#define PASTE(text) "\033[200~" text "\033[201~"
#define STALL '|'

static void add_presses(struct text *said, struct keyboard *keyboard, bool silent)
{
    for (struct press press; (press = keyboard_next(keyboard, silent)).key; silent = false) {
        text_add(said, press.key & WITH_ALT ? " Alt-" : " ");
        if (press.key == PRESS_PASTE)
            text_printf(said, "<%s>", text_string(&keyboard->pasted));
        else if (press.key >= PRESS_CLICK && press.key <= PRESS_WHEEL_DOWN)
            text_printf(said, "mouse%d@%d,%d", press.key - PRESS_CLICK, press.x, press.y);
        else
            key_spell(said, press.key & ~WITH_ALT, true);
    }
}

/* The keys that the bytes make, each after a space. A STALL stands for a silence of any length. */
static struct phrase keys_of(const char *bytes)
{
    const struct key_sequence described[] = {{NULL, PRESS_UP}, {"\033[[A", '?'}};
    struct keyboard keyboard = {.described = described, .described_count = COUNT_OF(described)};
    struct text said = {0};
    for (; *bytes; bytes++) {
        if (*bytes != STALL)
            keyboard_feed(&keyboard, *bytes);
        add_presses(&said, &keyboard, *bytes == STALL && keyboard_patience(&keyboard) >= 0);
    }
    const struct phrase keys = phrase_of("%s", text_string(&said));
    text_free(&said);
    keyboard_free(&keyboard);
    return keys;
}

#define assert_keys(bytes, keys) assert_string_equal(keys_of(bytes).text, keys)

TEST(sequences_become_keys_and_unknown_ones_nothing)
{
    assert_keys("a\r\b\033[D\033OC\033[[A\033[7~", " a Enter Backspace Left Right ? Home");
    assert_keys("\033[1;5D\033[3$\033[[B\033[1\033[Ax", " Up x");
    assert_keys("\033[11111111111111111111111111111111111111111111Dx", " x");
    assert_keys("\033b\033\033[D\033\033x\033|x", " Alt-b Alt-Left Alt-Esc x Esc x");
}

TEST(a_person_can_type_what_looks_like_a_sequence)
{
    assert_keys("\033|[|D|\033|O|A|\033|[[", " Esc [ D Esc O A Esc [ [");
    assert_keys("\033[|x\033O|x", " x x");
}

TEST(both_forms_of_mouse_report_are_read_and_never_typed)
{
    assert_keys("\033[<0;3;5M\033[<0;3;5m\033[<2;3;5M\033[<69;1;1M", " mouse0@2,4 mouse2@0,0");
    assert_keys("\033[M D\xe4\033[M#DD\033[M\"DD\033[M`!!x", " mouse0@35,195 mouse1@0,0 x");
    assert_keys("\033[M| |D|D\033[<|0;1|0;2|M", " mouse0@35,35 mouse0@9,1");
    assert_keys("\033|[M DD\033|[D", " Esc mouse0@35,35 Esc Left");
    assert_keys("\033[<0;99999999999999999999;1M\033[<M\033[<0;1Mx", " x");
}

TEST(a_byte_that_is_no_character_is_dropped_alone)
{
    REQUIRE(setlocale(LC_CTYPE, "C"));
    assert_keys(PASTE("it\xe2\x80\x99s") "q\xe9x", " <its> q x");
    REQUIRE(setlocale(LC_CTYPE, "C.UTF-8"));
    assert_keys(PASTE("\na\xff\tb\xe2\x80|\x99\xe2") "\xc3q", " <a b> <\xe2\x80\x99> q");
}

TEST(pasted_text_is_never_typed_wherever_it_stalls)
{
    const char whole[] = PASTE("D D") "q";
    for (size_t first = 0; first < strlen(whole); first++) {
        for (size_t second = first; second < strlen(whole); second++) {
            const struct phrase bytes =
                phrase_of("%.*s|%.*s|%s", (int)first, whole, (int)(second - first), whole + first,
                          whole + second);
            const struct phrase keys = keys_of(bytes.text);
            assert_null(strstr(keys.text, " D "));
            assert_non_null(strstr(keys.text, "<D"));
            assert_string_equal(keys.text + strlen(keys.text) - 2, " q");
        }
    }
    assert_keys(PASTE("one\n|D"), " <one> < D>");
    assert_keys("\033|[200~D\033|[201~q", " Esc <D> q");
}

TEST(esc_leaves_a_paste_whose_end_never_comes)
{
    assert_keys("\033[200~a|q|\033|q", " <a> <q> q");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences_become_keys_and_unknown_ones_nothing),
        cmocka_unit_test(a_person_can_type_what_looks_like_a_sequence),
        cmocka_unit_test(both_forms_of_mouse_report_are_read_and_never_typed),
        cmocka_unit_test(a_byte_that_is_no_character_is_dropped_alone),
        cmocka_unit_test(pasted_text_is_never_typed_wherever_it_stalls),
        cmocka_unit_test(esc_leaves_a_paste_whose_end_never_comes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
