/* Typing optical readings: each entry puts its pattern on the panel, and shows where to measure. */
#include "app/feedback.h"
#include "app/inspect/readings.h"
#include "app/inspect/views.h"
#include "app/widgets.h"
#include "draw/report/plots.h"
#include "draw/report/step-plot.h"

#include <glib/gi18n.h>

#define ENTRY_COLUMNS 2

typedef struct {
    PbInspectWork *work;
    GArray *readings;
    GPtrArray *entries; /* one for each reading */
    PbCanvas *canvas;
    GtkWidget *groups, *plot, *light, *problem;
    guint current;
} Optical;

static void optical_free(Optical *self)
{
    g_array_unref(self->readings);
    g_ptr_array_unref(self->entries);
    pb_canvas_free(self->canvas);
    g_free(self);
}

static PbOpticalReading *reading_at(Optical *self, guint index)
{
    return &g_array_index(self->readings, PbOpticalReading, index);
}

static PbReadingGroup shown_group(Optical *self)
{
    GtkWidget *grid = gtk_stack_get_visible_child(GTK_STACK(self->groups));
    return GPOINTER_TO_INT(g_object_get_data(G_OBJECT(grid), "pb-group"));
}

/* Unlike the report's map, this one shows the points before they have readings. */
static void plot_points(Optical *self, const PbConfig *config)
{
    const PbPanel *panel = config->panel;
    g_autofree PbMapPoint *points = g_new(PbMapPoint, panel->optics.n_points);
    g_autofree PbShortText *names = g_new(PbShortText, panel->optics.n_points);
    for (guint i = 0; i < panel->optics.n_points; i++) {
        names[i] = pb_format_number(i + 1, 0);
        points[i] = (PbMapPoint){panel->optics.points[i].x, panel->optics.points[i].y, names[i].text,
                                 reading_at(self, i)->value};
    }
    pb_plot_points(self->canvas,
                   &(PbPointMap){points, panel->optics.n_points,
                                 (double)config->mode.hactive / config->mode.vactive,
                                 reading_at(self, 0)->unit, reading_at(self, self->current)->point});
}

/* The step has the readings of every plot, so each plot gets only its own. */
static void plot_group(Optical *self, const PbInspection *inspection)
{
    PbStep part = *pb_inspect_work_step(self->work);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (guint i = 0; i < part.rows->len; i++) {
        PbResultRow *row = part.rows->pdata[i];
        if (!g_str_has_prefix(row->key, "point-") &&
            (shown_group(self) == PB_READINGS_GAMMA
                 ? g_str_has_prefix(row->key, "level-") || g_str_equal(row->key, "gamma")
                 : !g_str_has_prefix(row->key, "level-")))
            g_ptr_array_add(rows, row);
    }
    part.rows = rows;
    PbCiePlot no_colors = pb_cie_plot_empty();
    if (pb_step_plot_kind(&part) != PB_STEP_PLOT_NONE)
        pb_plot_step(self->canvas, inspection, &part);
    else if (shown_group(self) == PB_READINGS_COLOR)
        pb_plot_cie(self->canvas, &no_colors);
    else
        pb_plot_gamma(self->canvas, &(PbGammaPlot){NULL, 0, PB_ABSENT, PB_ABSENT, PB_ABSENT});
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    Optical *self = data;
    const PbInspection *inspection = pb_inspect_state(self->work)->inspection;
    PbDrawStyle style = pb_widget_draw_style(self->plot);
    pb_canvas_begin(self->canvas, cr, &style, width, height);
    if (shown_group(self) == PB_READINGS_LUMINANCE)
        plot_points(self, inspection->config);
    else
        plot_group(self, inspection);
    pb_canvas_end(self->canvas);
}

static void show_pattern(Optical *self)
{
    const PbInspectState *state = pb_inspect_state(self->work);
    const PbOpticalReading *reading = reading_at(self, self->current);
    if (!state->lit || reading->pattern == NULL)
        return;
    PbPicture picture = pb_picture_of(pb_pattern_find(reading->pattern));
    int level = pb_pattern_find_parameter(picture.pattern, "level");
    if (reading->group == PB_READINGS_GAMMA && level >= 0)
        picture.values[level] = reading->level;
    pb_session_choose_picture(state->session, &picture, 0, FALSE);
}

static void on_focused(Optical *self, GtkEventController *controller)
{
    g_ptr_array_find(self->entries, gtk_event_controller_get_widget(controller), &self->current);
    show_pattern(self);
    gtk_widget_queue_draw(self->plot);
}

static gboolean read_entry(Optical *self, GtkWidget *entry)
{
    g_autoptr(GError) error = NULL;
    g_ptr_array_find(self->entries, entry, &self->current);
    pb_reading_parse(reading_at(self, self->current), gtk_editable_get_text(GTK_EDITABLE(entry)), &error);
    pb_entry_set_invalid(entry, error != NULL);
    pb_inspect_set_remark(self->problem, error != NULL ? error->message : NULL);
    return error == NULL;
}

static void on_changed(Optical *self, GtkWidget *entry)
{
    const PbInspectState *state = pb_inspect_state(self->work);
    read_entry(self, entry);
    pb_inspect_work_end_warm_up(self->work);
    pb_readings_record(self->readings, state->inspection->config->panel, pb_inspect_work_step(self->work),
                       state->lit ? pb_session_state(state->session)->info : NULL);
    pb_inspect_work_commit(self->work);
    gtk_widget_queue_draw(self->plot);
}

static void on_activate(Optical *self, GtkWidget *entry)
{
    if (!read_entry(self, entry) || self->current + 1 == self->entries->len)
        return;
    GtkWidget *next = self->entries->pdata[self->current + 1];
    gtk_stack_set_visible_child(GTK_STACK(self->groups), gtk_widget_get_parent(next));
    gtk_widget_grab_focus(next);
}

static GtkWidget *entry_new(Optical *self, const PbOpticalReading *reading)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE] = "";
    if (pb_given(reading->value))
        g_ascii_formatd(number, sizeof number, "%.10g", reading->value);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", number, "placeholder-text", reading->unit,
                                    "xalign", 1.0, "width-chars", 6, "max-width-chars", 6, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    pb_set_accessible_name(entry, reading->label);
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_focused), self);
    gtk_widget_add_controller(entry, focus);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_activate), self);
    g_ptr_array_add(self->entries, entry);
    return entry;
}

/* The readings of a group are next to each other. */
static void add_groups(Optical *self)
{
    static const char *const titles[PB_N_READING_GROUPS] = {N_("Luminance"), N_("Colour"), N_("Gamma"),
                                                            N_("Other")};
    GtkGrid *grid = NULL;
    int place = 0;
    for (guint i = 0; i < self->readings->len; i++, place++) {
        const PbOpticalReading *reading = reading_at(self, i);
        if (i == 0 || reading->group != reading_at(self, i - 1)->group) {
            grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 10, NULL);
            g_object_set_data(G_OBJECT(grid), "pb-group", GINT_TO_POINTER(reading->group));
            gtk_stack_add_titled(GTK_STACK(self->groups), GTK_WIDGET(grid), NULL, _(titles[reading->group]));
            place = 0;
        }
        int column = place % ENTRY_COLUMNS * 2, row = place / ENTRY_COLUMNS;
        gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", reading->label, "xalign", 1.0, NULL),
                        column, row, 1, 1);
        gtk_grid_attach(grid, entry_new(self, reading), column + 1, row, 1, 1);
    }
}

static void on_group_changed(Optical *self)
{
    /* The stack also changes as the view is taken apart. */
    if (gtk_widget_get_root(self->groups) == NULL)
        return;
    gtk_widget_set_visible(self->plot, shown_group(self) != PB_READINGS_OTHER);
    gtk_widget_queue_draw(self->plot);
}

static void update(Optical *self)
{
    gtk_widget_set_visible(self->light, !pb_inspect_state(self->work)->lit);
    gtk_widget_set_sensitive(self->light, pb_inspect_work_can_use_board(self->work));
}

GtkWidget *pb_inspect_optical_controls_new(PbInspectWork *work)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 8);
    Optical *self = g_new0(Optical, 1);
    self->work = work;
    self->readings =
        pb_readings_new(pb_inspect_state(work)->inspection->config->panel, pb_inspect_work_step(work));
    self->entries = g_ptr_array_new();
    self->canvas = pb_canvas_new();
    self->groups = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, NULL);
    add_groups(self);

    GtkWidget *tools = pb_inspect_add(box, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_widget_add_css_class(tools, "tools");
    pb_inspect_add(tools, g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->groups, "hexpand", TRUE,
                                       "halign", GTK_ALIGN_START, NULL));
    self->light =
        pb_inspect_add_button(tools, _("_Light the Panel"), G_CALLBACK(pb_inspect_work_light), work);
    GtkWidget *line = pb_inspect_add(box, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    pb_inspect_add(line, self->groups);
    self->plot =
        pb_inspect_add(line, g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 280, "content-height", 280,
                                          "hexpand", TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                                          "css-classes", (const char *[]){"card", NULL}, NULL));
    pb_set_accessible_name(self->plot, _("Plot of the readings"));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot), draw, self, NULL);
    self->problem = pb_inspect_add(box, pb_text_label_new(NULL, "error"));
    pb_inspect_set_remark(self->problem, NULL);
    g_signal_connect_swapped(self->groups, "notify::visible-child", G_CALLBACK(on_group_changed), self);
    pb_inspect_bind(box, work, G_CALLBACK(update), self, (GDestroyNotify)optical_free);
    return box;
}
