#include "algo/bound/flow_sum.h"

#include "base/sort.h"

#include <math.h>

/* The first lengths are so short that the first flows reach nearly all places. */
#define FIRST_TOTAL_LENGTH 0.05
#define LARGEST_POWER 40 /* so that a float holds a length */
#define SHORTEST 1e-30
#define MOST_PASSES 20 /* to find the scale of the lengths; two are usual */

struct flow_sum flow_sum_new(const struct flow_net *net)
{
    const struct flow_sum sum = {.net = net,
                                 .load = NEW(double, net->link_count),
                                 .length = NEW(float, net->link_count),
                                 .extra = NEW(float, net->link_count)};
    for (uint32_t link = 0; link < net->link_count; link++) {
        sum.extra[link] = (float)fmin(1, FIRST_TOTAL_LENGTH / net->link_count / net->size[link]);
        sum.length[link] = sum.extra[link] + (float)net->least[link];
    }
    return sum;
}

void flow_sum_free(struct flow_sum *sum)
{
    free(sum->load);
    free(sum->length);
    free(sum->extra);
    *sum = (struct flow_sum){0};
}

/* One step of Newton's method, on the logarithm of the flow's length. */
static double amount_to_meet(const struct flow_sum *sum, const struct grove *grove,
                             struct flow_tree tree)
{
    const struct flow_net *net = sum->net;
    double fixed = 0;
    double growing = 0;
    double slope = 0;
    for (size_t i = tree.first; i < tree.end; i++) {
        const struct branch branch = grove->branches[i];
        const double extra = sum->extra[branch.link];
        fixed += branch.flow * (net->least[branch.link] + (extra >= 1));
        const double part = extra >= 1 ? 0 : branch.flow * extra;
        growing += part;
        slope += part * branch.flow / net->size[branch.link];
    }
    if (fixed + growing >= tree.need || slope == 0)
        return 0;
    return log((tree.need - fixed) / growing) * growing / (slope * sum->rate);
}

double flow_sum_add(struct flow_sum *sum, const struct grove *grove, struct flow_tree tree,
                    double most)
{
    const double amount = sum->rate > 0 ? fmin(most, amount_to_meet(sum, grove, tree)) : most;
    for (size_t i = tree.first; amount > 0 && i < tree.end; i++) {
        const uint32_t link = grove->branches[i].link;
        const double added = amount * grove->branches[i].flow;
        const double power = sum->rate * added / sum->net->size[link];
        /* The start of the exponential's series will do until the lengths are renewed. */
        const double grown = sum->extra[link] * (1 + power * (1 + power * (0.5 + power / 6)));
        sum->extra[link] = grown < 1 ? (float)grown : 1;
        sum->load[link] += added;
    }
    sum->need += amount * tree.need;
    return amount * tree.need;
}

/* The need that the least spans leave. */
static double open_need(const struct flow_sum *sum)
{
    double need = sum->need;
    for (uint32_t link = 0; link < sum->net->link_count; link++)
        need -= sum->load[link] * sum->net->least[link];
    return need;
}

/* The cheapest spans that meet the need stretch the links in the order of load over size. This is
 * that ratio for the last of them, or 0 if they need none. */
static double critical_level(const struct flow_sum *sum)
{
    const struct flow_net *net = sum->net;
    double *ratio = NEW(double, net->link_count);
    for (uint32_t link = 0; link < net->link_count; link++)
        ratio[link] = sum->load[link] / net->size[link];
    size_t *order = indices_up_to(net->link_count);
    sort_indices(order, net->link_count, by_decreasing_key, ratio);
    double level = 0;
    double need = open_need(sum);
    for (uint32_t i = 0; i < net->link_count && need > 0 && ratio[order[i]] > 0; i++) {
        level = ratio[order[i]];
        need -= sum->load[order[i]] * (1 - net->least[order[i]]);
    }
    free(order);
    free(ratio);
    return level;
}

/* The factor by which the extras, none above 1, meet the open need. It also renews `worth`. */
static double find_scale(struct flow_sum *sum)
{
    const struct flow_net *net = sum->net;
    const double need = open_need(sum);
    double scale = 0;
    for (size_t pass = 0; pass < MOST_PASSES; pass++) {
        double met = 0;
        double loaded = 0;
        double sized = 0;
        for (uint32_t link = 0; link < net->link_count; link++) {
            const bool full = scale * sum->extra[link] >= 1;
            const double extra = full ? 0 : sum->extra[link];
            met += full ? sum->load[link] : 0;
            loaded += sum->load[link] * extra;
            sized += net->size[link] * extra;
        }
        if (loaded == 0 || met >= need)
            break;
        sum->worth = sum->need * sized / loaded;
        const double before = scale;
        scale = (need - met) / loaded;
        if (scale <= 1.01 * before)
            break;
    }
    return scale;
}

void flow_sum_renew(struct flow_sum *sum, double sharpness)
{
    const struct flow_net *net = sum->net;
    const double level = sum->worth > 0 ? sum->need / sum->worth : critical_level(sum);
    if (level == 0)
        return;
    sum->rate = sharpness / level;
    for (uint32_t link = 0; link < net->link_count; link++) {
        const double power = sum->rate * sum->load[link] / net->size[link] - sharpness;
        sum->extra[link] =
            expf(power < LARGEST_POWER ? (float)power : LARGEST_POWER) / (float)net->size[link];
    }
    const double scale = find_scale(sum);
    for (uint32_t link = 0; link < net->link_count; link++) {
        const double extra = scale * sum->extra[link] + SHORTEST;
        sum->extra[link] = extra < 1 ? (float)extra : 1;
        sum->length[link] = sum->extra[link] + (float)net->least[link];
    }
}

/* By duality any price of the need gives a bound, so the level need not be exact. */
double flow_sum_value(const struct flow_sum *sum)
{
    const struct flow_net *net = sum->net;
    const double level = critical_level(sum);
    const double price = level > 0 ? 1 / level : 0;
    double gained = price * sum->need;
    double lost = 0;
    for (uint32_t link = 0; link < net->link_count; link++) {
        const double charge = price * sum->load[link];
        const double span = charge > net->size[link] ? 1 : net->least[link];
        gained += net->size[link] * span;
        lost += charge * span;
    }
    const double value = gained * (1 - FLOW_SLACK) - lost * (1 + FLOW_SLACK);
    return isfinite(value) ? fmax(value, 0) : 0;
}
