/* What a box plot shows of a sample. */
#ifndef CUTWALK_IO_FORMAT_QUARTILES_H
#define CUTWALK_IO_FORMAT_QUARTILES_H

#include <stdbool.h>
#include <stddef.h>

/* Quartiles interpolate between the two nearest values. A whisker reaches the farthest value within
 * 1.5 box lengths of the box; values beyond are outliers. A zeroed struct is an empty sample. */
struct quartiles {
    size_t count;
    double *sorted;
    double low_whisker;
    double lower;
    double median;
    double upper;
    double high_whisker;
    double mean;
};

/* Copies the values, which are finite. O(n log n). */
struct quartiles quartiles_of(const double *values, size_t count);
bool quartiles_is_outlier(const struct quartiles *quartiles, double value);
void quartiles_free(struct quartiles *quartiles);

#endif
