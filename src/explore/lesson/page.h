/* One stage of a lesson as it is to be drawn, and the words and tables that both lessons use. */
#ifndef CUTWALK_EXPLORE_LESSON_PAGE_H
#define CUTWALK_EXPLORE_LESSON_PAGE_H

#include "base/phrase.h"
#include "explore/lesson/lesson.h"

/* A table whose rows are made when they are seen. Tabs part the cells of a row. */
struct sheet {
    struct text title;
    const char *heads;
    size_t count;
    size_t focus; /* the row to keep in view */
    bool marked;  /* whether that row is the current one */
    void (*row)(const struct lesson *lesson, size_t row, struct text *cells);
};

/* What stands under the tasks on one side of the cut. */
enum note {
    NOTE_TIME,  /* of each task */
    NOTE_RATIO, /* the time and the ratio of each block */
    NOTE_KEY,   /* the time and the key of each block */
    NOTE_FADED, /* times, on a side that the stage is not about */
};

struct page {
    const char *title;  /* of a page that is not one of the stages, or NULL */
    struct text status; /* whose order this is, and how good */
    bool amiss;         /* the status tells of a loss or of a changed graph */
    struct text words;
    struct text aside;  /* more, for a screen with room */
    struct text legend; /* each mark, a space and its meaning; two spaces part them */
    struct sheet sheet;

    const char *sides[2];
    struct text cut_name;
    enum note notes[2];
    bool priced;                 /* the selected lane shows what each stop would change */
    const bool *reads_root;      /* of a chain, if the root's data is shared; else NULL */
    const double *lightest;      /* of a chain, to mark; or NULL */
    bool subtracted;             /* that much is taken off each edge */
    const struct cut *other_cut; /* to mark, or NULL */
    const bool *wrong;           /* of a task: it is on the wrong side; or NULL */
    const struct join *join;     /* the one to be made next, or NULL */

    const char *mark; /* for the moment of the cut in the profile */
    double band;      /* so much memory is shaded apart, before step band_end */
    size_t band_end;
};

struct page page_of(const struct lesson *lesson);
void page_free(struct page *page);

struct number_text say_size(const struct lesson *lesson, double size);
struct number_text say_time(const struct lesson *lesson, double time);
struct number_text say_cost(const struct lesson *lesson, double cost);
/* For a column: rounded if it would be wide. */
struct number_text say_size_briefly(const struct lesson *lesson, double size);
struct number_text say_time_briefly(const struct lesson *lesson, double time);
struct number_text say_cost_briefly(const struct lesson *lesson, double cost);
/* amount / time, which at time 0 may be "inf" or "-inf". */
struct number_text say_rate(double amount, double time);
struct phrase say_task(const struct lesson *lesson, size_t task);
/* "a2", "[a2 a3]" or "[a2…a9]". */
struct phrase say_block(const struct lesson *lesson, const struct block *block);
/* The task after which a chain is cut at that length. */
struct phrase say_place(const struct lesson *lesson, size_t chain, size_t length);
/* How far a cost is above the best one: "+7.2%", "0%"; or the difference, if the best is 0. */
struct number_text say_excess(const struct lesson *lesson, double cost);

/* Adds "WSC 119, +7.2% from the optimum 111" or the like, and notes a loss. */
void page_add_standing(struct page *page, const struct lesson *lesson);
/* Adds the first few of the blocks from `first` up to `end`, as they run, with key or ratio. */
void page_add_blocks(struct page *page, const struct lesson *lesson, size_t first, size_t end,
                     enum note note);
/* Says so if the order on show is not the best through its cut. */
void page_add_doubt(struct page *page, const struct lesson *lesson);

/* Tables: of the chains, of the selected chain's stops, and of the blocks on one side of the cut.
 */
void page_list_chains(struct page *page, const struct lesson *lesson, const char *heads,
                      void (*row)(const struct lesson *, size_t, struct text *));
void page_list_stops(struct page *page, const struct lesson *lesson);
void page_list_blocks(struct page *page, const struct lesson *lesson, bool before);

/* A row of the table that splits the cost: a part, and its share of the total. */
void page_cost_row(const struct lesson *lesson, const char *name, double part, double total,
                   struct text *cells);

#endif
