/* The words and tables of each stage of the lesson on phases. */
#include "explore/lesson/page.h"
#include "explore/lesson/phase_lesson.h"

static const struct phase_lesson *phase_of(const struct lesson *lesson)
{
    return (const struct phase_lesson *)lesson;
}

static struct phrase last_head(const struct lesson *lesson)
{
    return say_place(lesson, lesson->cut.last_chain, 1);
}

static void head_row(const struct lesson *lesson, size_t chain, struct text *cells)
{
    const size_t step = lesson->schedule.step_of[lanes_task(lesson->lanes, chain, 0)];
    text_printf(cells, "%s\t%zu\t%s\t%s", say_place(lesson, chain, 1).text, step + 1,
                say_time_briefly(lesson, lesson->schedule.start[step]).text,
                !phase_of(lesson)->phases.reads_root[chain] ? "not read"
                : chain == lesson->cut.last_chain           ? "is freed"
                                                            : "stays");
}

static void describe_root(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    const struct number_text size = say_size(lesson, lesson->lanes->bypass);
    const struct number_text time = say_time(lesson, phase->costs.root_time);
    const size_t readers = phase->phases.reader_count;
    text_printf(&page->words,
                "The root %s makes one item of size %s for %zu head%s (a head is the first task "
                "of a chain). It stays until the last head, %s, starts at time %s: the band in "
                "the profile, which costs %s × %s = %s. Phase 1 runs up to %s, and phase 2 is the "
                "rest. Tab goes to the next stage.",
                say_place(lesson, 0, 0).text, size.text, readers, plural(readers),
                last_head(lesson).text, time.text, size.text, time.text,
                say_cost(lesson, phase->costs.root_data).text, last_head(lesson).text);
    text_add(&page->aside,
             "An item is in memory from the start of its producer to the start of its last "
             "reader, and WSC adds up size × time over all items: the area of the profile. "
             "Left and Right walk through the order, and c goes to the last head.");
    page_list_chains(page, lesson, "head\tstep\tstarts\troot data", head_row);
    text_add(&page->sheet.title, "The heads");
}

static void ratio_row(const struct lesson *lesson, size_t place, struct text *cells)
{
    const struct block task = lanes_block(lesson->lanes, lesson->chain, place, place + 1);
    text_printf(
        cells, "%s\t%s\t%s\t%s\t%s", say_block(lesson, &task).text,
        say_size_briefly(lesson, lanes_weight(lesson->lanes, lesson->chain, place)).text,
        say_size_briefly(lesson, lanes_weight(lesson->lanes, lesson->chain, place + 1)).text,
        say_time_briefly(lesson, task.time).text, say_rate(-task.rise, task.time).text);
}

static void describe_ratios(const struct lesson *lesson, struct page *page)
{
    const struct lanes *lanes = lesson->lanes;
    const size_t running = lesson->schedule.order[lesson_step(lesson)];
    const size_t length = lanes_length(lanes, lesson->chain);
    const size_t place = lanes->chains.chain_of[running] == lesson->chain
                             ? lanes->chains.place_of[running]
                             : min_size(1, length - 1);
    const struct block task = lanes_block(lanes, lesson->chain, place, place + 1);
    text_printf(&page->words,
                "A task's ratio R is the memory that it frees per unit of time: (in − out) / "
                "time. For %s that is (%s − %s) / %s = %s. A high ratio should run early, since "
                "all later tasks gain from it. No head can free the root's data alone, so a "
                "head's input counts as 0.",
                say_block(lesson, &task).text,
                say_size(lesson, lanes_weight(lanes, lesson->chain, place)).text,
                say_size(lesson, lanes_weight(lanes, lesson->chain, place + 1)).text,
                say_time(lesson, task.time).text, say_rate(-task.rise, task.time).text);
    text_add(&page->aside,
             "Why: if A runs before B, what A frees is gone for the time of B, which saves "
             "freed(A) × time(B). The other way round saves freed(B) × time(A). Divide both by "
             "the two times, and the higher ratio wins (Definition 10 and Lemma 8 of the paper).");
    page->notes[0] = page->notes[1] = NOTE_RATIO;
    page->sheet = (struct sheet){.heads = "task\tin\tout\ttime\tratio R",
                                 .count = length,
                                 .focus = place,
                                 .marked = true,
                                 .row = ratio_row};
    text_printf(&page->sheet.title, "The chain of %s", say_place(lesson, lesson->chain, 1).text);
    text_add(&page->legend, "R ratio  ");
}

static void join_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    const struct join *join = &phase_of(lesson)->joins[row];
    text_printf(cells, "%s\t%s\t%s\t%s", say_block(lesson, &join->earlier).text,
                say_rate(-join->earlier.rise, join->earlier.time).text,
                say_block(lesson, &join->later).text,
                say_rate(-join->later.rise, join->later.time).text);
}

static void describe_join(const struct phase_lesson *phase, struct page *page)
{
    const struct lesson *lesson = &phase->lesson;
    const struct join *join = page->join = &phase->joins[phase->joins_made];
    const double freed = 0 - (join->earlier.rise + join->later.rise);
    const double time = join->earlier.time + join->later.time;
    const bool better = join->reason == JOIN_BETTER_RATIO;
    text_printf(&page->words,
                "Join %zu of %zu. %s (R %s) has %s %s (R %s), but must wait for it. %s: the two "
                "become one block, with R = %s / %s = %s. The key . joins them.",
                phase->joins_made + 1, phase->join_count, say_block(lesson, &join->later).text,
                say_rate(-join->later.rise, join->later.time).text,
                better ? "a higher ratio than" : "the same ratio as",
                say_block(lesson, &join->earlier).text,
                say_rate(-join->earlier.rise, join->earlier.time).text,
                better ? "Whatever ran between them would do better before or after both, so "
                         "their edge is rigid"
                       : "Nothing is gained by parting them, so their edge counts as rigid",
                say_size(lesson, freed).text, say_time(lesson, time).text,
                say_rate(freed, time).text);
    text_add(&page->legend, "«n» next join  ");
}

static void describe_compression(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    if (phase->joins_made < phase->join_count)
        describe_join(phase, page);
    else if (phase->join_count == 0)
        text_printf(&page->words,
                    "Compression joins a task to the one before it unless its ratio is lower. Here "
                    "the ratios already fall along each chain, past its head, so nothing is "
                    "joined: every edge is elastic, and all %s ways to cut the chains remain.",
                    cut_count_text(phase->cuts).text);
    else
        text_printf(&page->words,
                    "After %zu join%s the ratios fall along each chain, past its head. A rigid "
                    "edge lies inside a block, which runs unbroken. Other chains need only cut in "
                    "at an elastic edge, such as the one after a head. That leaves %s of the %s "
                    "ways to cut the chains.",
                    phase->join_count, plural(phase->join_count),
                    cut_count_text(phase->compressed_cuts).text, cut_count_text(phase->cuts).text);
    text_add(&page->aside,
             "This is the compression of Lemma 5. A head takes no part, since it may have to wait "
             "for the other heads. The paper's second rule, on edges that are not the lightest so "
             "far, follows from this one on a k-chain and does not hold on a pumpkin.");
    page->notes[0] = page->notes[1] = NOTE_RATIO;
    page->sheet = (struct sheet){.heads = "earlier\tR\tlater\tR",
                                 .count = phase->join_count,
                                 .focus = phase->joins_made,
                                 .marked = page->join != NULL,
                                 .row = join_row};
    text_printf(&page->sheet.title, "Joins: %zu of %zu made", phase->joins_made, phase->join_count);
    text_add(&page->legend, "━ rigid  ─ elastic  […] block  ");
}

static void describe_cut(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    const size_t more = lesson->cut_step - phase->phases.reader_count;
    text_add(&page->words, "The cut says how far each chain gets in phase 1: here the heads and ");
    if (more == 0)
        text_add(&page->words, "nothing more. ");
    else
        text_printf(&page->words, "%zu more task%s. ", more, plural(more));
    if (lesson->lanes->bypass > 0)
        text_printf(&page->words,
                    "A task in phase 1 may free memory sooner, but it keeps the root's %s "
                    "waiting. No rule settles that trade, so try it",
                    say_size(lesson, lesson->lanes->bypass).text);
    else
        text_add(&page->words, "With a root of size 0 no head is in a hurry: the best order is "
                               "the plain order by ratio, and the cut falls where it may. Try it");
    text_add(&page->words,
             ": Up and Down select a chain, [ and ] move its cut, H makes its head the "
             "last, and + and - change the root's size.");
    text_add(&page->aside,
             "A cut and a last head together fix the best order (Theorem 2 leaves out the last "
             "head, which matters). A large root pulls all heads forward; a small one lets chains "
             "that free memory run on. Under the selected lane is what each other place would add "
             "to the cost.");
    page_list_stops(page, lesson);
}

static void key_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    const struct block *block = &lesson->through.blocks[row];
    text_printf(cells, "%s\t%s\t%s\t%s", say_block(lesson, block).text,
                say_size_briefly(lesson, block->rise).text,
                say_time_briefly(lesson, block->time).text,
                row + 1 == lesson->through.blocks_before ? "last head"
                                                         : say_rate(block->rise, block->time).text);
}

static void describe_phase_1(const struct lesson *lesson, struct page *page)
{
    const size_t keyed = lesson->through.blocks_before - 1;
    const size_t interrupted = phase_of(lesson)->interrupted;
    text_add(&page->words, "In phase 1 the root's data stays whatever runs, so only what a block "
                           "adds matters. Blocks run by increasing key = adds / time");
    text_add(&page->words, keyed > 0 ? ": " : ", but here there are none.");
    if (keyed > 0)
        page_add_blocks(page, lesson, 0, keyed, NOTE_KEY);
    text_printf(&page->words, " The last head, %s, ends the phase.", last_head(lesson).text);
    if (interrupted != NONE)
        text_printf(&page->words, " Chains cross here: another cuts in after %s.",
                    say_task(lesson, interrupted).text);
    page_add_doubt(page, lesson);
    text_add(&page->aside,
             "The key is −R, with the head counted in. Lemma 7 as printed divides the time by the "
             "sum of a chain's sizes, which can give a dearer order: only the size that it leaves "
             "behind counts. On a pumpkin, chains may also cross in phase 1, despite Lemma 6.");
    page_list_blocks(page, lesson, true);
    page->notes[0] = NOTE_KEY;
    page->sheet.heads = "block\tadds\ttime\tkey";
    page->sheet.row = key_row;
}

static void describe_phase_2(const struct lesson *lesson, struct page *page)
{
    const struct cut_order *through = &lesson->through;
    text_printf(&page->words,
                "Once %s has started, nothing is shared any more, and ratios alone decide. ",
                last_head(lesson).text);
    if (through->block_count > through->blocks_before) {
        text_add(&page->words, "The block that frees most per unit of time goes first, whatever "
                               "its chain: ");
        page_add_blocks(page, lesson, through->blocks_before, through->block_count, NOTE_RATIO);
    } else {
        text_add(&page->words, "But this cut leaves no block for phase 2.");
    }
    page_add_doubt(page, lesson);
    text_add(&page->aside, "Ratios fall along each compressed chain, so sorting all blocks by "
                           "ratio keeps every chain in its own order (Lemma 8).");
    page_list_blocks(page, lesson, false);
}

static void cost_row(const struct lesson *lesson, size_t row, struct text *cells)
{
    static const char *const names[] = {"root data", "phase 1", "phase 2", "total"};
    const struct phase_costs *costs = &phase_of(lesson)->costs;
    const double parts[] = {costs->root_data, costs->phase_1, costs->phase_2, costs->total};
    page_cost_row(lesson, names[row], parts[row], costs->total, cells);
}

static void describe_costs(const struct lesson *lesson, struct page *page)
{
    const struct phase_lesson *phase = phase_of(lesson);
    text_printf(
        &page->words,
        "WSC = root data %s + phase 1 %s + phase 2 %s = %s, where the phases count the "
        "chains' own data. Each phase sorts itself, so all that is hard is the cut: there "
        "are %s, and %s after compression, each with a choice of last head. R replays a "
        "search among them.",
        say_cost(lesson, phase->costs.root_data).text, say_cost(lesson, phase->costs.phase_1).text,
        say_cost(lesson, phase->costs.phase_2).text, say_cost(lesson, phase->costs.total).text,
        cut_count_text(phase->cuts).text, cut_count_text(phase->compressed_cuts).text);
    text_add(&page->aside,
             "The number of cuts is the product of the chains' numbers of places, so it grows "
             "exponentially with the number of chains. The algorithm cuts finds the best by "
             "branch and bound; local-search moves one chain's cut at a time.");
    page->sheet = (struct sheet){.heads = "part\tWSC\tshare", .count = 4, .row = cost_row};
    text_add(&page->sheet.title, "The cost, split");
    page->priced = true;
    text_add(&page->legend, "+n cost of cutting there  ");
}

static void add_status(const struct phase_lesson *phase, struct page *page)
{
    static const char *const whose[] = {[SHOWN_SESSION] = "The walk's order",
                                        [SHOWN_BEST] = "Best cut",
                                        [SHOWN_HAND] = "Your cut",
                                        [SHOWN_REPLAY] = "Replay"};
    const struct lesson *lesson = &phase->lesson;
    const double in_file = lesson->session->graph->size[lesson->lanes->chains.root];
    if (phase->resized)
        text_printf(&page->status, "Root size changed to %s (file: %s). ",
                    say_size(lesson, lesson->lanes->bypass).text, say_size(lesson, in_file).text);
    page->amiss = phase->resized != NULL;
    text_printf(&page->status, "%s: ", lesson->best->order ? whose[lesson->shown] : "This cut");
    page_add_standing(page, lesson);
    if (phase->replay.worker.busy)
        text_add(&page->status, "; recording local-search");
}

void phase_lesson_describe(const struct lesson *lesson, struct page *page)
{
    static void (*const stages[PHASE_STAGE_COUNT])(const struct lesson *, struct page *) = {
        describe_root,    describe_ratios,  describe_compression, describe_cut,
        describe_phase_1, describe_phase_2, describe_costs};
    const struct phase_lesson *phase = phase_of(lesson);
    page->sides[0] = "phase 1";
    page->sides[1] = page->mark = "phase 2";
    page->reads_root = phase->phases.reads_root;
    page->band = lesson->lanes->bypass;
    page->band_end = lesson->cut_step;
    text_add(&page->cut_name, "cut");
    add_status(phase, page);
    if (lesson->shown == SHOWN_REPLAY)
        phase_lesson_describe_replay(phase, page);
    else
        stages[lesson->stage](lesson, page);
    text_printf(&page->legend, "%st time  ─n─ size", lesson->cut_shown ? "★ last head  " : "");
}
