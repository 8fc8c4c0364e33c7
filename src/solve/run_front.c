#include "solve/run_front.h"

#include "algo/core/better.h"

static bool is_better(const struct run_front *front, const struct draft *a, const struct draft *b)
{
    return score_better((struct score){a->cost, a->peak}, (struct score){b->cost, b->peak},
                        front->request->goal == GOAL_PEAK ? 0 : INFINITY);
}

static bool outdoes(const struct run_front *front, const struct draft *a, const struct draft *b)
{
    return !number_less(b->makespan, a->makespan) && !is_better(front, b, a);
}

void front_offer(struct run_front *front, const struct draft *draft)
{
    if (front->count > 0 && number_less(front_limit(front), draft->makespan))
        return;
    for (size_t i = 0; i < front->count; i++)
        if (outdoes(front, &front->drafts[i], draft))
            return;
    const size_t task_count = front->request->graph->task_count;
    struct draft copy = draft_new(task_count);
    draft_assign(&copy, draft, task_count);
    const double limit = copy.makespan * (1 + front->request->slack);
    size_t kept = 0;
    for (size_t i = 0; i < front->count; i++) {
        struct draft *old = &front->drafts[i];
        if (outdoes(front, &copy, old) || number_less(limit, old->makespan))
            draft_free(old);
        else
            front->drafts[kept++] = *old;
    }
    front->count = kept + 1;
    RESERVE(front->drafts, front->capacity, front->count);
    for (; kept > 0 && front->drafts[kept - 1].makespan > copy.makespan; kept--)
        front->drafts[kept] = front->drafts[kept - 1];
    front->drafts[kept] = copy;
}

void front_take_in(struct run_front *front, const struct run_front *other)
{
    for (size_t i = 0; i < other->count; i++)
        front_offer(front, &other->drafts[i]);
}

void front_free(struct run_front *front)
{
    for (size_t i = 0; i < front->count; i++)
        draft_free(&front->drafts[i]);
    free(front->drafts);
}
