/* The algorithm that runs behind a session. Its orders go on screen as they come, until the person
 * steps or edits; from then on they are only offered. When nothing else runs, `auto` looks once
 * per model for the best order, so that any order can be told how far off it is. */
#ifndef CUTWALK_EXPLORE_SESSION_BACKGROUND_SEARCH_H
#define CUTWALK_EXPLORE_SESSION_BACKGROUND_SEARCH_H

#include "explore/session/session.h"
#include "explore/session/worker.h"

enum purpose {
    PURPOSE_SHOW,      /* the algorithm that the person chose */
    PURPOSE_FINISH,    /* the best end for the steps so far */
    PURPOSE_REFERENCE, /* the best order, to measure against */
};

/* Start with a zeroed struct and set `settings`. */
struct background_search {
    struct request settings; /* seed and limits; graph, model and aim come from the session */
    struct worker worker;
    bool referenced[MODEL_COUNT];

    enum purpose purpose;
    const struct algorithm *algorithm;
    const struct algorithm *choice; /* the person's, for which auto may stand in */
    struct request request;
    size_t *prefix; /* for a finish: the order whose first steps stay */
    size_t prefix_count;
    bool succeeded;
    bool finish_proven;
    struct result result;
    struct error error;

    bool following; /* the session still has the revision and the step below */
    size_t revision;
    size_t step;
    bool undoable; /* the next order shown is a new change, not a better version of the last */
    size_t offers_seen;

    struct result offer; /* a finished order that waits to be taken, if it has an order */
};

/* Each stops what was running. The first order of a session is not `undoable`. Where the algorithm
 * does not apply auto runs, but it stays the origin's, so that it is back as soon as it does. */
void background_start(struct background_search *search, struct session *session,
                      const struct algorithm *algorithm, bool undoable);
void background_finish(struct background_search *search, struct session *session);

/* Takes in what has been found, waiting at most `seconds` for the end. Adds to `news` what the
 * person should be told, and returns false if that is a failure. */
bool background_poll(struct background_search *search, struct session *session, double seconds,
                     struct text *news);
/* From now on orders are only offered, as if the person had stepped. */
void background_hold(struct background_search *search);
/* Asks for the best so far; a later poll brings it. */
void background_interrupt(struct background_search *search);
/* Drops the work and the offer. Call it before the model changes. */
void background_cancel(struct background_search *search);
/* Shows the order on offer, or else the best known. False if it would be no change. */
bool background_take_best(struct background_search *search, struct session *session);
/* Stops and forgets all but the settings. Call it before the session goes. */
void background_reset(struct background_search *search);

#endif
