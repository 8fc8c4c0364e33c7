#include "tui/screen/canvas.h"

#include "base/alloc.h"

#include <limits.h>
#include <string.h>

void canvas_reset(struct canvas *canvas, int width, int height)
{
    const size_t count = (size_t)width * (size_t)height;
    if (!canvas->cells || width != canvas->width || height != canvas->height) {
        free(canvas->cells);
        canvas->cells = NEW(struct cell, count);
    }
    fitter_new_screen(&canvas->names);
    canvas->width = width;
    canvas->height = height;
    canvas->clip = (struct rect){0, 0, width, height};
    for (size_t i = 0; i < count; i++)
        canvas->cells[i] = (struct cell){.code = ' '};
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->cells);
    canvas->cells = NULL;
    fitter_free(&canvas->names);
}

static struct rect overlap(struct rect a, struct rect b)
{
    const int x = max_int(a.x, b.x);
    const int y = max_int(a.y, b.y);
    return (struct rect){x, y, max_int(min_int(rect_right(a), rect_right(b)) - x, 0),
                         max_int(min_int(rect_bottom(a), rect_bottom(b)) - y, 0)};
}

struct rect canvas_clip(struct canvas *canvas, struct rect area)
{
    const struct rect before = canvas->clip;
    canvas->clip = overlap(before, area);
    return before;
}

static struct cell *cell_at(const struct canvas *canvas, int x, int y)
{
    return &canvas->cells[(size_t)y * (size_t)canvas->width + (size_t)x];
}

/* The cell, made ready to be written: a wide character cannot lose only one half. */
static struct cell *claim(struct canvas *canvas, int x, int y)
{
    struct cell *cell = cell_at(canvas, x, y);
    if (cell->code == 0)
        cell[-1] = (struct cell){.code = ' ', .style = cell[-1].style};
    if (x + 1 < canvas->width && cell[1].code == 0)
        cell[1].code = ' ';
    cell->code = ' ';
    memset(cell->accents, 0, sizeof cell->accents);
    return cell;
}

/* Adds a combining character to the character that ends before column x. */
static void put_accent(struct canvas *canvas, int x, int y, uint32_t code)
{
    if (!rect_holds(canvas->clip, x - 1, y))
        return;
    struct cell *cell = cell_at(canvas, x - 1, y);
    uint32_t *accents = cell[cell->code == 0 ? -1 : 0].accents;
    size_t count = 0;
    while (count < MOST_ACCENTS && accents[count])
        count++;
    if (count < MOST_ACCENTS)
        accents[count] = code;
}

static void put(struct canvas *canvas, int x, int y, enum style style, uint32_t code)
{
    const int width = glyph_width(code);
    if (width == 0) {
        put_accent(canvas, x, y, code);
    } else if (width > 2) {
        const struct glyph_escape escape = glyph_escape(code);
        for (int i = 0; escape.text[i]; i++)
            put(canvas, x + i, y, style, (uint32_t)escape.text[i]);
    } else if (rect_holds(canvas->clip, x, y) && rect_holds(canvas->clip, x + width - 1, y)) {
        struct cell *right = width == 2 ? claim(canvas, x + 1, y) : NULL;
        *claim(canvas, x, y) = (struct cell){.code = canvas->ascii ? glyph_in_ascii(code) : code,
                                             .style = (uint8_t)style};
        if (right)
            *right = (struct cell){.style = (uint8_t)style};
    }
}

/* Draws up to `end` (NULL: the end of the text), but no further than column `limit`. */
static int put_run(struct canvas *canvas, int x, int y, int limit, enum style style,
                   const char *text, const char *end)
{
    while (*text && text != end) {
        const uint32_t code = glyph_next(&text);
        if (x + glyph_width(code) > limit)
            break;
        put(canvas, x, y, style, code);
        x += glyph_width(code);
    }
    return x;
}

int canvas_text(struct canvas *canvas, int x, int y, enum style style, const char *text)
{
    return put_run(canvas, x, y, INT_MAX, style, text, NULL);
}

int canvas_printf(struct canvas *canvas, int x, int y, enum style style, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    x = canvas_text(canvas, x, y, style, text_string(&text));
    text_free(&text);
    return x;
}

/* Keeps the start of a text that is too wide, and its last `tail` columns. */
static int put_shortened(struct canvas *canvas, int x, int y, int width, int tail, enum style style,
                         const char *text)
{
    int left = text_width(text);
    if (left <= width)
        return canvas_text(canvas, x, y, style, text);
    if (width <= 0)
        return x;
    x = put_run(canvas, x, y, x + width - 1 - tail, style, text, NULL);
    x = canvas_text(canvas, x, y, style, "…");
    while (left > tail)
        left -= glyph_width(glyph_next(&text));
    /* The accents of a character that was left out go with it. */
    for (const char *next = text; *next && glyph_width(glyph_next(&next)) == 0;)
        text = next;
    return canvas_text(canvas, x, y, style, text);
}

int canvas_fit(struct canvas *canvas, int x, int y, int width, enum style style, const char *text)
{
    return put_shortened(canvas, x, y, width, 0, style, text);
}

/* Escapes are spelled out before a name is shortened, so that a narrow column shows part of one. */
static struct text spell_out(const char *name)
{
    struct text spelled = {0};
    while (*name) {
        const uint32_t code = glyph_next(&name);
        const struct glyph_escape escape = glyph_escape(code);
        if (*escape.text)
            text_add(&spelled, escape.text);
        else
            text_add_code_point(&spelled, code);
    }
    return spelled;
}

int canvas_ends(struct canvas *canvas, int x, int y, int width, enum style style, const char *text)
{
    struct text spelled = spell_out(text);
    x = put_shortened(canvas, x, y, width, (width - 1) / 2, style, text_string(&spelled));
    text_free(&spelled);
    return x;
}

int canvas_name(struct canvas *canvas, int x, int y, int width, enum style style, const char *name)
{
    struct text spelled = spell_out(name);
    struct text fitted = {0};
    name_fit(&canvas->names, text_string(&spelled), width, &fitted);
    x = canvas_text(canvas, x, y, style, fitted.data);
    text_free(&fitted);
    text_free(&spelled);
    return x;
}

int canvas_right(struct canvas *canvas, int end, int y, enum style style, const char *text)
{
    const int x = end - text_width(text);
    canvas_text(canvas, x, y, style, text);
    return x;
}

/* Where the line that starts a text ends: at a newline, at the last space that fits, or else in
 * the middle of a word. */
static const char *line_end(const char *text, int width)
{
    const char *space = NULL;
    const char *at = text;
    for (int used = 0; *at && *at != '\n';) {
        const char *before = at;
        space = *at == ' ' ? at : space;
        used += glyph_width(glyph_next(&at));
        if (used > width && before > text)
            return space ? space : before;
    }
    return at;
}

int canvas_wrap(struct canvas *canvas, struct rect area, enum style style, const char *text)
{
    int row = 0;
    for (; *text; row++) {
        const char *end = line_end(text, area.width);
        const int x = row < area.height ? put_run(canvas, area.x, area.y + row, rect_right(area),
                                                  style, text, end)
                                        : area.x;
        text = end + (*end == ' ' || *end == '\n');
        if (*text && row == area.height - 1 && *end != '\n')
            canvas_text(canvas, min_int(x, rect_right(area) - 1), area.y + row, style, "…");
    }
    return row;
}

int wrapped_height(const char *text, int width)
{
    return canvas_wrap(NULL, (struct rect){.width = width}, STYLE_PLAIN, text);
}

void canvas_fill(struct canvas *canvas, struct rect area, enum style style, const char *glyph)
{
    const uint32_t code = glyph_next(&glyph);
    area = overlap(area, canvas->clip);
    for (int y = area.y; y < rect_bottom(area); y++)
        for (int x = area.x; x < rect_right(area); x++)
            put(canvas, x, y, style, code);
}

void canvas_restyle(struct canvas *canvas, struct rect area, enum style style)
{
    area = overlap(area, canvas->clip);
    for (int y = area.y; y < rect_bottom(area); y++)
        for (int x = area.x; x < rect_right(area); x++)
            cell_at(canvas, x, y)->style = (uint8_t)style;
}

/* Whether a line is in a cell, and not a dotted one. */
static bool has_solid_line(const struct canvas *canvas, const struct cell *cell)
{
    static const uint8_t no_arms[SIDE_COUNT] = {0};
    return memcmp(cell->arms, no_arms, SIDE_COUNT) != 0 &&
           cell->code == glyph_of_lines(cell->arms, cell->joint, canvas->ascii);
}

static void make_dotted(const struct canvas *canvas, struct cell *cell)
{
    const bool upright = cell->arms[SIDE_UP] || cell->arms[SIDE_DOWN];
    const bool level = cell->arms[SIDE_LEFT] || cell->arms[SIDE_RIGHT];
    const uint32_t code = upright ? U'┊' : U'┄';
    if (upright != level)
        cell->code = canvas->ascii ? glyph_in_ascii(code) : code;
}

static void put_line(struct canvas *canvas, struct rect line, enum weight weight, bool dotted,
                     enum style style)
{
    if (line.width == 1 && line.height == 1)
        return;
    const struct rect seen = overlap(line, canvas->clip);
    for (int y = seen.y; y < rect_bottom(seen); y++) {
        for (int x = seen.x; x < rect_right(seen); x++) {
            const bool leaves[SIDE_COUNT] = {y > line.y, y + 1 < rect_bottom(line), x > line.x,
                                             x + 1 < rect_right(line)};
            const bool on_line = has_solid_line(canvas, cell_at(canvas, x, y));
            struct cell *cell = claim(canvas, x, y);
            const bool covers = weight == WEIGHT_HEAVY || style == STYLE_MARKED ||
                                !memchr(cell->arms, WEIGHT_HEAVY, SIDE_COUNT);
            if (covers && (cell->style != STYLE_MARKED || !on_line))
                cell->style = (uint8_t)style;
            for (size_t side = 0; side < SIDE_COUNT; side++)
                if (leaves[side] && cell->arms[side] < weight)
                    cell->arms[side] = (uint8_t)weight;
            cell->joint |=
                leaves[SIDE_UP] != leaves[SIDE_DOWN] || leaves[SIDE_LEFT] != leaves[SIDE_RIGHT];
            cell->code = glyph_of_lines(cell->arms, cell->joint, canvas->ascii);
            if (dotted && !on_line)
                make_dotted(canvas, cell);
        }
    }
}

static struct rect rect_between(int x0, int y0, int x1, int y1)
{
    return (struct rect){min_int(x0, x1), min_int(y0, y1), abs(x1 - x0) + 1, abs(y1 - y0) + 1};
}

void canvas_line(struct canvas *canvas, int x0, int y0, int x1, int y1, enum weight weight,
                 enum style style)
{
    put_line(canvas, rect_between(x0, y0, x1, y1), weight, false, style);
}

void canvas_dotted_line(struct canvas *canvas, int x0, int y0, int x1, int y1, enum style style)
{
    put_line(canvas, rect_between(x0, y0, x1, y1), WEIGHT_LIGHT, true, style);
}

bool canvas_is_blank(const struct canvas *canvas, int x, int y)
{
    return rect_holds(canvas->clip, x, y) && cell_at(canvas, x, y)->code == ' ' &&
           cell_at(canvas, x, y)->style == STYLE_PLAIN;
}
