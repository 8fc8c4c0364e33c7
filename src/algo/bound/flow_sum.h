/* A weighted sum of flows, which says that the sum over links of load x span is at least `need`.
 * It gives each link a length that grows exponentially with its load over its size. The lengths are
 * scaled to meet that need exactly, so a flow whose own need they miss is worth adding. */
#ifndef CUTWALK_ALGO_BOUND_FLOW_SUM_H
#define CUTWALK_ALGO_BOUND_FLOW_SUM_H

#include "algo/bound/flow_tree.h"

struct flow_sum {
    const struct flow_net *net;
    double *load; /* of a link */
    double need;
    float *length; /* of a link, as flow_sum_renew last set it */
    float *extra;  /* what its length has beyond its least span; it follows each new flow */
    double rate;   /* the logarithm of `extra` grows by this, times load over size */
    double worth;  /* the need, over the load per size of the links that matter most */
};

struct flow_sum flow_sum_new(const struct flow_net *net);
void flow_sum_free(struct flow_sum *sum);

/* Adds as much of a tree's flow as makes the lengths meet its need, but at most `most` times it.
 * Returns the need that it has added. */
double flow_sum_add(struct flow_sum *sum, const struct grove *grove, struct flow_tree tree,
                    double most);
/* Sets the lengths anew, once there is some need. A load that is twice the usual makes a link
 * e^sharpness times as long. O(links). */
void flow_sum_renew(struct flow_sum *sum, double sharpness);

/* No spans that meet the need have a lower sum of size x span, whatever was rounded. The links with
 * the most load for their size are taken to span the whole line, so a few that are overloaded cost
 * the bound little. O(links log links). */
double flow_sum_value(const struct flow_sum *sum);

#endif
