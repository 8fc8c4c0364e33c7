#include "io/text/csv.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

static void begin_field(struct csv *csv)
{
    if (csv->in_row)
        fputc(',', csv->out);
    csv->in_row = true;
}

void csv_text(struct csv *csv, const char *raw)
{
    struct text printable = text_printable(raw);
    const char *text = text_string(&printable);
    const char first = text[strspn(text, " ")];
    const bool formula = first != '\0' && strchr("=+-@", first);
    const bool quoted =
        strpbrk(text, ",\"") || *text == ' ' || (*text && text[strlen(text) - 1] == ' ');
    begin_field(csv);
    if (quoted)
        fputc('"', csv->out);
    if (formula)
        fputc('\'', csv->out);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', csv->out);
        fputc(*text, csv->out);
    }
    if (quoted)
        fputc('"', csv->out);
    text_free(&printable);
}

void csv_number(struct csv *csv, double value)
{
    begin_field(csv);
    if (!isnan(value))
        fputs(number_exact(value).text, csv->out);
}

void csv_end_row(struct csv *csv)
{
    fputc('\n', csv->out);
    csv->in_row = false;
}
