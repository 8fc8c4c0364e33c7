#include "io/plot/svg.h"

#include "base/alloc.h"
#include "base/text.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* The viewer picks the font, so widths are estimates, in units of the font size. */
#define NARROW_WIDTH 0.54
#define WIDE_WIDTH 1.0
#define FIRST_WIDE_CODE 0x2E80
#define SMALLEST_SCALE 0.7

const char *svg_colour(size_t index)
{
    static const char *const colours[SVG_COLOUR_COUNT] = {SVG_BLUE,   SVG_VERMILION, SVG_GREEN,
                                                          SVG_ORANGE, SVG_PURPLE,    SVG_SKY};
    return colours[index % SVG_COLOUR_COUNT];
}

/* Reads a character of valid UTF-8, and returns its width. */
static double take_character(const char **string, uint32_t *code)
{
    *string += utf8_decode(*string, code);
    return *code < FIRST_WIDE_CODE ? NARROW_WIDTH : WIDE_WIDTH;
}

double svg_text_width(const char *string)
{
    struct text printable = text_printable(string);
    double width = 0;
    uint32_t code;
    for (const char *at = text_string(&printable); *at;)
        width += take_character(&at, &code);
    text_free(&printable);
    return width;
}

/* Writes as much as fits in a width. */
static void write_escaped(FILE *out, const char *string, double room)
{
    struct text printable = text_printable(string);
    for (const char *at = text_string(&printable); *at;) {
        const char *character = at;
        uint32_t code;
        room -= take_character(&at, &code);
        if (room < 0) {
            fputs("&#8230;", out);
            break;
        }
        if (code == 0xFFFE || code == 0xFFFF)
            fputs("&#65533;", out); /* XML forbids these two, even as references */
        else if (code == '<' || code == '>')
            fputs(code == '<' ? "&lt;" : "&gt;", out);
        else if (code == '&')
            fputs("&amp;", out);
        else
            fwrite(character, 1, (size_t)(at - character), out);
    }
    text_free(&printable);
}

void svg_text(FILE *out, struct point at, struct font font, const char *string)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    const double needed = svg_text_width(string) * font.size;
    const double scale = font.room > 0 && needed > font.room ? font.room / needed : 1;
    const double size = font.size * fmax(scale, SMALLEST_SCALE);
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" text-anchor=\"%s\" fill=\"%s\"",
            at.x, at.y, size, anchors[font.anchor], font.muted ? SVG_GREY : SVG_INK);
    if (font.bold)
        fputs(" font-weight=\"bold\"", out);
    if (font.upward)
        fprintf(out, " transform=\"rotate(-90 %.1f %.1f)\"", at.x, at.y);
    fputc('>', out);
    write_escaped(out, string, scale < SMALLEST_SCALE ? font.room / size - WIDE_WIDTH : INFINITY);
    fputs("</text>\n", out);
}

void svg_escape(FILE *out, const char *string)
{
    write_escaped(out, string, INFINITY);
}

double svg_wrap(FILE *out, struct point at, struct font font, const char *words)
{
    double height = 0;
    struct text line = {0};
    for (; *words; words += strspn(words, " \n")) {
        text_clear(&line);
        do {
            const size_t gap = strspn(words, " ");
            const size_t length = gap + strcspn(words + gap, " \n");
            const size_t kept = line.length;
            text_add_bytes(&line, words, length);
            if (kept > 0 && svg_text_width(line.data) * font.size > font.room) {
                line.data[kept] = '\0';
                break;
            }
            words += length;
        } while (*words == ' ');
        if (out)
            svg_text(out, (struct point){at.x, at.y + height}, font, text_string(&line));
        height += SVG_LEADING * font.size;
    }
    text_free(&line);
    return height;
}

void svg_begin(FILE *out, const char *title, const char *subtitle)
{
    const double room = SVG_WIDTH - 2 * SVG_MARGIN;
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, sans-serif\" "
            "stroke-linejoin=\"round\" role=\"img\">\n<title>",
            SVG_WIDTH, SVG_HEIGHT, SVG_WIDTH, SVG_HEIGHT);
    write_escaped(out, title, INFINITY);
    fputs("</title>\n<desc>", out);
    write_escaped(out, subtitle, INFINITY);
    fputs("</desc>\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n", out);
    svg_text(out, (struct point){SVG_MARGIN, 50},
             (struct font){.size = 30, .bold = true, .room = room}, title);
    svg_text(out, (struct point){SVG_MARGIN, 82},
             (struct font){.size = 20, .muted = true, .room = room}, subtitle);
}

void svg_end(FILE *out)
{
    fputs("</svg>\n", out);
}

static void end_shape(FILE *out, struct ink ink)
{
    if (ink.fill > 0)
        fprintf(out, " fill=\"%s\" fill-opacity=\"%g\"", ink.colour, ink.fill);
    else
        fputs(" fill=\"none\"", out);
    if (ink.width > 0)
        fprintf(out, " stroke=\"%s\" stroke-width=\"%g\"", ink.colour, ink.width);
    if (ink.dash)
        fprintf(out, " stroke-dasharray=\"%s\"", ink.dash);
    fputs("/>\n", out);
}

void svg_path_begin(FILE *out, struct point from)
{
    fprintf(out, "<path d=\"M%.1f %.1f", from.x, from.y);
}

void svg_path_to(FILE *out, struct point to)
{
    fprintf(out, " L%.1f %.1f", to.x, to.y);
}

void svg_path_end(FILE *out, struct ink ink)
{
    fputc('"', out);
    end_shape(out, ink);
}

void svg_line(FILE *out, struct point from, struct point to, struct ink ink)
{
    const double length = hypot(to.x - from.x, to.y - from.y);
    const double apart = ink.doubled && length > 0 ? ink.width / length : 0;
    const struct point aside = {apart * (from.y - to.y), apart * (to.x - from.x)};
    for (int side = apart > 0 ? -1 : 1; side <= 1; side += 2) {
        svg_path_begin(out, (struct point){from.x + side * aside.x, from.y + side * aside.y});
        svg_path_to(out, (struct point){to.x + side * aside.x, to.y + side * aside.y});
        svg_path_end(out, ink);
    }
}

void svg_rect(FILE *out, struct area area, struct ink ink)
{
    fprintf(out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"", area.x, area.y,
            area.width, area.height);
    end_shape(out, ink);
}

void svg_hatch(FILE *out, struct area area, struct ink ink)
{
    const double pitch = 10;
    svg_rect(out, area, ink);
    fputs("<path d=\"", out);
    /* Each line is where the distances from the left and from the top add up to the same. */
    for (int line = 1; area.width > 0 && line * pitch < area.width + area.height; line++) {
        const double sum = line * pitch;
        const double low = fmin(sum, area.height);
        const double right = fmin(sum, area.width);
        fprintf(out, "M%.1f %.1fL%.1f %.1f", area.x + sum - low, area.y + low, area.x + right,
                area.y + sum - right);
    }
    svg_path_end(out, ink);
}

void svg_round_rect(FILE *out, struct area area, double radius, struct ink ink)
{
    fprintf(out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"%g\"", area.x,
            area.y, area.width, area.height, radius);
    end_shape(out, ink);
}

void svg_dot(FILE *out, struct point centre, struct ink ink)
{
    fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"", centre.x, centre.y, SVG_DOT_RADIUS);
    end_shape(out, ink);
}

void svg_diamond(FILE *out, struct point centre, struct ink ink)
{
    fprintf(out, "<path d=\"M%.1f %.1f m-8 0 l8 -8 l8 8 l-8 8 z\"", centre.x, centre.y);
    end_shape(out, ink);
}

void legend_add(struct legend *legend, enum swatch swatch, struct ink ink, const char *format, ...)
{
    assert(legend->count < COUNT_OF(legend->entries));
    struct legend_entry *entry = &legend->entries[legend->count++];
    *entry = (struct legend_entry){.swatch = swatch, .ink = ink};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->label, sizeof entry->label, format, arguments);
    va_end(arguments);
}

void svg_legend(FILE *out, const struct legend *legend)
{
    const struct legend_entry *entries = legend->entries;
    const size_t count = legend->count;
    const double swatch = 30;
    const double indent = swatch + 8;
    const double gap = 26;
    const double y = legend->y > 0 ? legend->y : SVG_BODY_TOP - 24;
    double widths = 0;
    for (size_t i = 0; i < count; i++)
        widths += svg_text_width(entries[i].label);
    const double room = SVG_WIDTH - 2 * SVG_MARGIN - (double)count * (indent + gap);
    const double size = widths * 19 > room ? room / widths : 19;

    double x = SVG_MARGIN;
    for (const struct legend_entry *entry = entries; entry < entries + count; entry++) {
        if (entry->swatch == SWATCH_AREA)
            svg_rect(out, (struct area){x, y - 8, swatch, 16}, entry->ink);
        else if (entry->swatch == SWATCH_LINE)
            svg_line(out, (struct point){x, y}, (struct point){x + swatch, y}, entry->ink);
        else if (entry->swatch == SWATCH_UPRIGHT)
            svg_line(out, (struct point){x + swatch - 6, y - 12},
                     (struct point){x + swatch - 6, y + 13}, entry->ink);
        else if (entry->swatch == SWATCH_DOT)
            svg_dot(out, (struct point){x + swatch - 4, y}, entry->ink);
        else
            svg_diamond(out, (struct point){x + swatch - 8, y}, entry->ink);
        svg_text(out, (struct point){x + indent, y + size / 3}, (struct font){.size = size},
                 entry->label);
        x += indent + svg_text_width(entry->label) * size + gap;
    }
}
