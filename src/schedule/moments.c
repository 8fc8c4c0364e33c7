#include "schedule/moments.h"

#include "base/alloc.h"
#include "base/number.h"

struct track_state {
    size_t index; /* of the level that is due next */
    struct level due;
    double held;
};

static bool is_due_before(const void *context, size_t a, size_t b)
{
    const struct track_state *states = context;
    return states[a].due.start < states[b].due.start;
}

struct moments moments_begin(struct tracks tracks)
{
    struct moments moments = {.tracks = tracks, .states = NEW(struct track_state, tracks.count)};
    moments.waiting = (struct heap){.before = is_due_before, .context = moments.states};
    for (size_t track = 0; track < tracks.count; track++) {
        tracks.level(tracks.context, track, 0, &moments.states[track].due);
        heap_push(&moments.waiting, track);
    }
    return moments;
}

void moments_free(struct moments *moments)
{
    free(moments->states);
    heap_free(&moments->waiting);
}

/* Takes all the levels of a track that are due now, and returns the highest. */
static double advance(struct moments *moments, size_t track, double now)
{
    struct track_state *state = &moments->states[track];
    moments->holders -= state->held > 0;
    sum_add(&moments->memory, -state->held);
    double top = 0;
    bool more;
    do {
        state->held = state->due.memory;
        top = fmax(top, state->held);
        more = moments->tracks.level(moments->tracks.context, track, ++state->index, &state->due);
    } while (more && !number_less(now, state->due.start));
    moments->holders += state->held > 0;
    sum_add(&moments->memory, state->held);
    if (moments->holders == 0)
        moments->memory = (struct sum){0};
    if (more)
        heap_push(&moments->waiting, track);
    return top;
}

static double next_due(const struct moments *moments)
{
    return moments->states[moments->waiting.entries[0]].due.start;
}

bool moments_next(struct moments *moments, struct memory_moment *moment)
{
    struct heap *waiting = &moments->waiting;
    if (waiting->count == 0)
        return false;
    const double now = next_due(moments);
    struct sum top = {0};
    do {
        const size_t track = heap_pop(waiting);
        sum_add(&top, advance(moments, track, now));
        sum_add(&top, -moments->states[track].held);
    } while (waiting->count > 0 && !number_less(now, next_due(moments)));
    const double memory = sum_value(moments->memory);
    sum_add(&top, memory);
    *moment = (struct memory_moment){.start = now,
                                     .end = waiting->count > 0 ? next_due(moments) : now,
                                     .top = fmax(sum_value(top), memory),
                                     .memory = memory};
    return true;
}
