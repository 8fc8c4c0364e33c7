#include "support/puppet.h"

#include "base/clock.h"
#include "base/words.h"
#include "cli/common/solve.h"
#include "support/program.h"
#include "support/test.h"
#include "tui/action/autosave.h"
#include "tui/compare/compare.h"
#include "tui/loop/chrome.h"
#include "tui/loop/controller.h"

#include <ctype.h>
#include <locale.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* The time that an algorithm took is the one measurement that reaches the screen. */
static void forget_times(struct app *app)
{
    struct compare *compare = app->view_states[VIEW_COMPARE];
    for (size_t i = 0; compare && i < compare->comparison.entry_count; i++)
        compare->comparison.entries[i].result.seconds = 0;
}

/* A recovery file's name starts with 16 digits that stand for the scratch folder. */
static void mask_hashes(struct canvas *canvas)
{
    const int length = 16;
    for (int at = 0, run = 0; at < canvas->width * canvas->height; at++) {
        const uint32_t code = canvas->cells[at].code;
        if (code == '-' && run == length && at > length &&
            canvas->cells[at - length - 1].code == '/')
            for (int back = 1; back <= length; back++)
                canvas->cells[at - back].code = '0';
        run = code < 0x80 && isxdigit((int)code) ? run + 1 : 0;
    }
}

static void settle(struct puppet *puppet)
{
    const double deadline = clock_now() + 120;
    /* A draw can start work too, so the rest must outlast one. */
    for (int rests = 0; rests < 2;) {
        rests = controller_tick(&puppet->app) < 0 ? rests + 1 : 0;
        forget_times(&puppet->app);
        canvas_reset(&puppet->app.canvas, puppet->width, puppet->height);
        chrome_draw(&puppet->app);
        mask_hashes(&puppet->app.canvas);
        if (clock_now() > deadline)
            FAIL_TEST("the explorer does not come to rest");
        if (rests == 0)
            nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
}

/* The search path, while it is hidden so that the screens are the same with and without cbc. */
static char *hidden_path;

static void hide_programs(void)
{
    const char *path = getenv("PATH");
    REQUIRE(path);
    hidden_path = alloc_string(path);
    unsetenv("PATH");
}

static void show_programs(void)
{
    if (hidden_path)
        setenv("PATH", hidden_path, 1);
    free(hidden_path);
    hidden_path = NULL;
}

int puppet_leave(void **state)
{
    show_programs();
    return scratch_leave(state);
}

static void ask_for_exercise(struct puppet *puppet)
{
    const struct arguments *arguments = &puppet->arguments;
    const struct graph *graph = puppet->first.graph;
    const size_t kind = choice_find("exercise", arguments->operands.words[0], exercise_name,
                                    EXERCISE_KIND_COUNT, NULL);
    REQUIRE(kind != NONE);
    puppet->exercise = (struct exercise_request){
        (enum exercise_kind)kind, graph,
        graph && !puppet->options.has_model ? graph->default_model : arguments->model,
        arguments->seed};
    puppet->options.exercise = &puppet->exercise;
}

static void open_explorer(struct puppet *puppet)
{
    const struct arguments *arguments = &puppet->arguments;
    const bool practice = arguments->command == &command_practice;
    const struct word_list files = {practice ? arguments->operands.words + 1
                                             : arguments->operands.words,
                                    arguments->operands.count - practice, 0};
    struct error error;
    puppet->first = (struct loaded_graph){0};
    struct load_options load = arguments->load;
    load.keep_dot = true;
    if (files.count > 0 && !load_graph(files.words[0], &load, &puppet->first, &error))
        FAIL_TEST("%s: %s", files.words[0], error.message);
    puppet->options = (struct explorer_options){
        .paths = files.words,
        .path_count = files.count,
        .first = files.count > 0 ? &puppet->first : NULL,
        .load = arguments->load,
        .algorithm = arguments->algorithm ? chosen_algorithm(arguments, &error) : NULL,
        .has_model = arguments_have(arguments, "model"),
        .settings = arguments_request(arguments, NULL),
        .order_path = arguments->order,
        .earlier_orders = arguments->orders.words,
        .earlier_order_count = arguments->orders.count - (arguments->order != NULL),
    };
    if (practice)
        ask_for_exercise(puppet);
    hide_programs();
    if (!controller_start(&puppet->app, &puppet->options, &error))
        FAIL_TEST("%s", error.message);
    puppet->app.canvas.ascii = arguments->ascii;
    settle(puppet);
}

static void close_explorer(struct puppet *puppet)
{
    controller_end(&puppet->app);
    loaded_graph_free(&puppet->first);
    show_programs();
}

static void bring_sample(const char *name)
{
    struct text path = {0};
    text_printf(&path, "%s/%s", getenv("CUTWALK_SAMPLES"), name);
    if (access(name, F_OK) != 0 && access(path.data, F_OK) == 0)
        write_file(name, read_file(path.data));
    text_free(&path);
}

void puppet_start(struct puppet *puppet, const char *arguments, int width, int height)
{
    *puppet = (struct puppet){.width = width, .height = height, .line = alloc_string(arguments)};
    setlocale(LC_CTYPE, "C.UTF-8");
    struct text samples = {0};
    text_printf(&samples, "%s/samples", getenv("SOURCE_DIR"));
    setenv("CUTWALK_SAMPLES", samples.data, 1);
    text_free(&samples);
    /* The scratch folder, by a name that is the same in every run. */
    setenv("XDG_STATE_HOME", "/proc/self/cwd/.state", 1);

    char *words[32] = {"cutwalk"};
    int count = 1;
    char *rest;
    for (char *word = strtok_r(puppet->line, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        REQUIRE(count < (int)COUNT_OF(words));
        bring_sample(word);
        words[count++] = word;
    }
    struct error error;
    if (!arguments_parse(count, words, &puppet->arguments, &error))
        FAIL_TEST("%s", error.message);
    open_explorer(puppet);
}

static int key_named(const char *word)
{
    struct text name = {0};
    int found = PRESS_NONE;
    for (int key = 1; key < PRESS_CLICK && !found; key = key == 0x7F ? PRESS_UP : key + 1) {
        text_clear(&name);
        key_spell(&name, key, true);
        found = strcmp(name.data, word) == 0 ? key : PRESS_NONE;
    }
    text_free(&name);
    return found;
}

static void press(struct puppet *puppet, struct press press)
{
    controller_press(&puppet->app, press);
    REQUIRE(!puppet->app.quitting);
    settle(puppet);
}

static void hang_up(struct puppet *puppet)
{
    struct text report = {0};
    autosave_rescue(&puppet->app, &report);
    text_free(&report);
    close_explorer(puppet);
    /* The rest of the recovery file's name has the time and the process. */
    expect_status(0, "cd .state/cutwalk && for f in *; do mv $f ${f%%-*}-0.${f##*.}; done");
    open_explorer(puppet);
}

static void press_word(struct puppet *puppet, const char *word)
{
    if (strcmp(word, "Hang-up") == 0) {
        hang_up(puppet);
    } else if (strncmp(word, "Click:", strlen("Click:")) == 0) {
        char *comma;
        const int x = (int)strtol(word + strlen("Click:"), &comma, 10);
        REQUIRE(*comma == ',');
        press(puppet, (struct press){PRESS_CLICK, x, (int)strtol(comma + 1, NULL, 10)});
    } else if (key_named(word)) {
        press(puppet, (struct press){.key = key_named(word)});
    } else {
        for (; *word; word++)
            press(puppet, (struct press){.key = *word});
    }
}

void puppet_keys(struct puppet *puppet, const char *keys)
{
    char *copy = alloc_string(keys);
    char *rest;
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        press_word(puppet, word);
    free(copy);
}

void puppet_end(struct puppet *puppet)
{
    close_explorer(puppet);
    arguments_free(&puppet->arguments);
    free(puppet->line);
}
