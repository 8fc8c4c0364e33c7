/* The graph of kinds: a row for each, with how many of its tasks have started. */
#include "tui/walk/graph_parts.h"

int kinds_tracks_shown(const struct walk *walk, struct rect area)
{
    return min_int((int)min_size(walk->kinds.track_count, MOST_KIND_TRACKS), area.width / 4);
}

/* A track leaves its kind at a dot, and has an arrow to each kind that depends on it. */
static void draw_tracks(struct app *app, const struct walk *walk, struct rect area, size_t top,
                        size_t current)
{
    const struct kind_graph *kinds = &walk->kinds;
    struct canvas *canvas = &app->canvas;
    const int tracks = kinds_tracks_shown(walk, area);
    const int tip = area.x + tracks + 2;
    const int y = area.y - (int)top;
    for (int marks = 0; marks <= 1; marks++) {
        for (size_t row = 0; row < kinds->row_count; row++) {
            const struct kind_row *from = &kinds->rows[row];
            if (from->track >= (size_t)tracks || from->last < top ||
                from->first >= top + (size_t)area.height)
                continue;
            const int x = tip - 2 - (int)from->track;
            const enum style style = row == current ? STYLE_RUNNING : STYLE_DIM;
            if (marks) {
                canvas_text(canvas, x, y + (int)row, style, "●");
            } else {
                canvas_line(canvas, x, y + (int)from->first, x, y + (int)from->last, WEIGHT_LIGHT,
                            style);
                canvas_line(canvas, x, y + (int)row, tip, y + (int)row, WEIGHT_LIGHT, style);
            }
            FOR_EACH (to, kinds->targets, row)
                if (marks)
                    canvas_text(canvas, tip, y + (int)to, STYLE_DIM, "→");
                else
                    canvas_line(canvas, x, y + (int)to, tip, y + (int)to, WEIGHT_LIGHT, style);
        }
    }
}

/* A click goes to the kind's next task, or to its last. */
static void draw_row(struct app *app, const struct walk *walk, struct rect area, size_t row,
                     bool current)
{
    const struct session *session = app->session;
    const size_t *tasks = lists_at(walk->kinds.tasks, row);
    const size_t count = lists_count(walk->kinds.tasks, row);
    const size_t started = count_before_step(&session->schedule, tasks, count, session->step + 1);
    enum task_state state = started == count ? TASK_DONE : TASK_WAITING;
    if (current)
        state = TASK_RUNNING;
    const enum style style = current ? STYLE_CURRENT : state_style(state);
    const int end = canvas_right(&app->canvas, rect_right(area), area.y, STYLE_DIM,
                                 phrase_of("%zu/%zu", started, count).text);
    canvas_text(&app->canvas, area.x, area.y, style, state_mark(state));
    canvas_name(&app->canvas, area.x + 1, area.y, end - area.x - 2, style,
                kind_label(&session->kinds, walk->kinds.rows[row].kind));
    app_on_click(app, area, app_go_to_step,
                 session->schedule.step_of[tasks[min_size(started, count - 1)]]);
}

/* A kind of task has the part in the selection that one of its tasks has. */
static enum role role_of_kind(const struct walk *walk, size_t kind)
{
    const struct session *session = walk->frontier.session;
    const struct selection *selection = &walk->selection;
    const uint32_t *kind_of = session->kinds.of_task;
    if (selection->what == SELECTED_TASK)
        return kind_of[selection->index] == kind ? ROLE_SELECTED : ROLE_NONE;
    if (selection->what != SELECTED_ITEM)
        return selection_kind_role(selection, kind);
    const struct lifetime life = lifetime_of(&session->schedule, session->model, selection->index);
    if (life.producer != NONE && kind_of[life.producer] == kind)
        return ROLE_MAKES;
    if (life.last_consumer != NONE && kind_of[life.last_consumer] == kind)
        return ROLE_READS_LAST;
    FOR_EACH (reader, walk->links.readers, selection->index)
        if (kind_of[reader] == kind)
            return ROLE_READS;
    return ROLE_NONE;
}

void kinds_draw(struct app *app, struct walk *walk, struct rect area)
{
    const struct session *session = app->session;
    const size_t current = walk->kinds.row_of[session->kinds.of_task[session_task(session)]];
    walk->kind_rows.selected = current;
    const size_t shown = list_window(&walk->kind_rows, walk->kinds.row_count, area.height);
    const size_t top = walk->kind_rows.top;
    const int x = area.x + kinds_tracks_shown(walk, area) + 3;
    const int width = min_int(rect_right(area) - x, max_int(walk->name_width, 20) + 16);
    draw_tracks(app, walk, area, top, current);
    for (size_t i = 0; i < shown; i++) {
        draw_row(app, walk, (struct rect){x, area.y + (int)i, width, 1}, top + i,
                 top + i == current);
        role_draw(&app->canvas, area, area.y + (int)i,
                  role_of_kind(walk, walk->kinds.rows[top + i].kind));
    }
}
