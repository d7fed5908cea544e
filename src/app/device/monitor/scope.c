#include "app/device/monitor/scope.h"

#include <glib/gi18n.h>

#define FIRST_SPAN_S 10.0
#define BUTTON_ZOOM 2.0
#define WHEEL_ZOOM 1.3
#define CLICK_SLACK_PX 4
/* As parts of the time on show. */
#define PAN_STEP 0.1
#define CURSOR_STEP 0.01
#define FINE_CURSOR_STEP 0.001

struct _PbScope {
    GObject parent_instance;
    PbChartView view;
    GSimpleActionGroup *actions;
    int chosen; /* the cursor that keys move */
    double pointer_s;

    int grabbed; /* the cursor being dragged, or -1 */
    gboolean panning;
    double dragged_px;
};

G_DEFINE_FINAL_TYPE(PbScope, pb_scope, G_TYPE_OBJECT)

static GSimpleAction *action_of(PbScope *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

static void announce(PbScope *self)
{
    g_simple_action_set_state(action_of(self, "pause"), g_variant_new_boolean(self->view.paused));
    g_simple_action_set_state(action_of(self, "cursors"), g_variant_new_boolean(pb_scope_has_cursors(self)));
    g_signal_emit_by_name(self, "changed");
}

static double span_s(const PbScope *self)
{
    return self->view.to_s - self->view.from_s;
}

static void place_cursor(PbScope *self, int cursor, double time_s)
{
    pb_chart_view_set_paused(&self->view, TRUE);
    self->view.cursor_s[cursor] = fmin(fmax(time_s, 0), self->view.end_s);
    self->chosen = cursor;
}

/* A cursor that is absent or out of sight comes to its third of the readings on show. */
static void fetch_cursor(PbScope *self, int cursor)
{
    const PbChartView *view = &self->view;
    double time_s = view->cursor_s[cursor];
    if (!(time_s >= view->from_s && time_s <= view->to_s))
        time_s = view->from_s + (fmin(view->to_s, view->end_s) - view->from_s) * (cursor + 1) / 3;
    place_cursor(self, cursor, time_s);
}

static void remove_cursors(PbScope *self)
{
    self->view.cursor_s[0] = self->view.cursor_s[1] = PB_ABSENT;
}

static void on_action(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    PbScope *self = user_data;
    const char *name = g_action_get_name(G_ACTION(action));
    if (g_str_equal(name, "pause")) {
        pb_chart_view_set_paused(&self->view, !self->view.paused);
    } else if (g_str_equal(name, "show-all")) {
        pb_chart_view_show_all(&self->view);
    } else if (g_str_has_prefix(name, "zoom")) {
        double cursor_s = self->view.cursor_s[self->chosen];
        pb_chart_view_zoom(&self->view, g_str_equal(name, "zoom-in") ? BUTTON_ZOOM : 1 / BUTTON_ZOOM,
                           cursor_s >= self->view.from_s && cursor_s <= self->view.to_s ? cursor_s
                                                                                        : PB_ABSENT);
    } else if (pb_scope_has_cursors(self)) {
        remove_cursors(self);
    } else {
        fetch_cursor(self, 1);
        fetch_cursor(self, 0);
    }
    announce(self);
}

static const PbRect *area_of(gpointer controller)
{
    return g_object_get_data(G_OBJECT(gtk_event_controller_get_widget(controller)), "plot-area");
}

static void on_drag_begin(GtkGestureDrag *gesture, double x, double y, PbScope *self)
{
    gtk_widget_grab_focus(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(gesture)));
    self->grabbed = pb_chart_view_cursor_at(&self->view, *area_of(gesture), x);
    self->panning = FALSE;
    self->dragged_px = 0;
}

static double dragged_to_s(PbScope *self, GtkGestureDrag *gesture, double dx)
{
    double x = 0;
    gtk_gesture_drag_get_start_point(gesture, &x, NULL);
    return pb_chart_view_time_at(&self->view, *area_of(gesture), x + dx);
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, PbScope *self)
{
    if (self->grabbed >= 0) {
        place_cursor(self, self->grabbed, dragged_to_s(self, gesture, dx));
    } else if (self->panning || fabs(dx) > CLICK_SLACK_PX) {
        pb_chart_view_pan(&self->view, (self->dragged_px - dx) * span_s(self) / area_of(gesture)->width);
        self->panning = TRUE;
        self->dragged_px = dx;
    }
    announce(self);
}

/* A click places A, then B, then whichever is nearer. */
static void on_drag_end(GtkGestureDrag *gesture, double dx, double dy, PbScope *self)
{
    if (self->panning || self->grabbed >= 0)
        return;
    const double *cursor_s = self->view.cursor_s;
    double time_s = dragged_to_s(self, gesture, dx);
    gboolean is_b = pb_given(cursor_s[0]) && !(fabs(time_s - cursor_s[0]) < fabs(time_s - cursor_s[1]));
    place_cursor(self, is_b, time_s);
    announce(self);
}

static void on_motion(GtkEventController *motion, double x, double y, PbScope *self)
{
    gboolean on_cursor = pb_chart_view_cursor_at(&self->view, *area_of(motion), x) >= 0;
    self->pointer_s = pb_chart_view_time_at(&self->view, *area_of(motion), x);
    gtk_widget_set_cursor_from_name(gtk_event_controller_get_widget(motion),
                                    on_cursor ? "ew-resize" : "crosshair");
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double dx, double dy, PbScope *self)
{
    /* A touchpad counts in pixels, and a wheel in notches. */
    double notches = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL ? 1 : 0.03;
    if (fabs(dx) > fabs(dy))
        pb_chart_view_pan(&self->view, dx * notches * PAN_STEP * span_s(self));
    else
        pb_chart_view_zoom(&self->view, pow(WHEEL_ZOOM, -dy * notches), self->pointer_s);
    announce(self);
    return TRUE;
}

static void step_sideways(PbScope *self, int direction, GdkModifierType modifiers)
{
    if (!pb_scope_has_cursors(self) || (modifiers & GDK_SHIFT_MASK) != 0) {
        pb_chart_view_pan(&self->view, direction * PAN_STEP * span_s(self));
        return;
    }
    double step = (modifiers & GDK_CONTROL_MASK) != 0 ? FINE_CURSOR_STEP : CURSOR_STEP;
    fetch_cursor(self, self->chosen);
    double time_s = self->view.cursor_s[self->chosen] + direction * step * span_s(self);
    place_cursor(self, self->chosen, time_s);
    if (time_s < self->view.from_s || time_s > self->view.to_s)
        pb_chart_view_pan(&self->view, direction * PAN_STEP * span_s(self));
}

static const char *action_for_key(guint key)
{
    static const struct {
        guint key;
        const char *action;
    } keys[] = {
        {GDK_KEY_space, "pause"},    {GDK_KEY_plus, "zoom-in"},   {GDK_KEY_equal, "zoom-in"},
        {GDK_KEY_KP_Add, "zoom-in"}, {GDK_KEY_minus, "zoom-out"}, {GDK_KEY_KP_Subtract, "zoom-out"},
        {GDK_KEY_0, "show-all"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i].key == key)
            return keys[i].action;
    return NULL;
}

static gboolean on_key(PbScope *self, guint key, guint code, GdkModifierType modifiers)
{
    gboolean is_arrow = key == GDK_KEY_Left || key == GDK_KEY_Right;
    if ((modifiers & (is_arrow ? GDK_ALT_MASK : GDK_ALT_MASK | GDK_CONTROL_MASK)) != 0)
        return FALSE;
    key = gdk_keyval_to_lower(key);
    if (is_arrow)
        step_sideways(self, key == GDK_KEY_Left ? -1 : 1, modifiers);
    else if (key == GDK_KEY_a || key == GDK_KEY_b)
        fetch_cursor(self, key == GDK_KEY_b);
    else if (key == GDK_KEY_Escape && pb_scope_has_cursors(self))
        remove_cursors(self);
    else if (action_for_key(key) != NULL)
        g_action_activate(G_ACTION(action_of(self, action_for_key(key))), NULL);
    else
        return FALSE;
    announce(self);
    return TRUE;
}

void pb_scope_attach(PbScope *self, GtkWidget *chart, const PbRect *area)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *motion = gtk_event_controller_motion_new(), *keys = gtk_event_controller_key_new();
    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_object_set_data(G_OBJECT(chart), "plot-area", (gpointer)area);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(chart, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(chart, motion);
    gtk_widget_add_controller(chart, scroll);
    gtk_widget_add_controller(chart, keys);
    gtk_widget_set_focusable(chart, TRUE);
}

void pb_scope_reset(PbScope *self, double end_s, gboolean live)
{
    self->view = pb_chart_view(FIRST_SPAN_S);
    self->chosen = 0;
    pb_chart_view_set_end(&self->view, end_s);
    if (!live) {
        pb_chart_view_show_all(&self->view);
        pb_chart_view_set_paused(&self->view, TRUE);
    }
    g_simple_action_set_enabled(action_of(self, "pause"), live);
    announce(self);
}

void pb_scope_set_end(PbScope *self, double end_s)
{
    pb_chart_view_set_end(&self->view, end_s);
}

void pb_scope_show_moment(PbScope *self, double time_s)
{
    pb_chart_view_center(&self->view, time_s);
    place_cursor(self, 0, time_s);
    announce(self);
}

gboolean pb_scope_has_cursors(PbScope *self)
{
    return pb_given(self->view.cursor_s[0]) || pb_given(self->view.cursor_s[1]);
}

char *pb_scope_describe_cursors(PbScope *self)
{
    const double *cursor_s = self->view.cursor_s;
    const double times_s[] = {cursor_s[0], cursor_s[1], cursor_s[1] - cursor_s[0]};
    PbShortText texts[] = {{"–"}, {"–"}, {"–"}};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        if (pb_given(times_s[i]))
            texts[i] = pb_chart_format_time(times_s[i], span_s(self) * FINE_CURSOR_STEP);
    /* Translators: the times of the cursors A and B, and the time from one to the other. */
    return g_strdup_printf(_("Cursors:   A %s    B %s    Δ %s"), texts[0].text, texts[1].text, texts[2].text);
}

const PbChartView *pb_scope_view(PbScope *self)
{
    return &self->view;
}

GActionGroup *pb_scope_actions(PbScope *self)
{
    return G_ACTION_GROUP(self->actions);
}

static void pb_scope_finalize(GObject *object)
{
    g_object_unref(PB_SCOPE(object)->actions);
    G_OBJECT_CLASS(pb_scope_parent_class)->finalize(object);
}

static void pb_scope_class_init(PbScopeClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = pb_scope_finalize;
    g_signal_new("changed", PB_TYPE_SCOPE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pb_scope_init(PbScope *self)
{
    static const GActionEntry entries[] = {
        {"pause", on_action, NULL, "false"},
        {"cursors", on_action, NULL, "false"},
        {"zoom-in", on_action},
        {"zoom-out", on_action},
        {"show-all", on_action},
    };
    self->actions = g_simple_action_group_new();
    self->view = pb_chart_view(FIRST_SPAN_S);
    self->pointer_s = PB_ABSENT;
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries), self);
}

PbScope *pb_scope_new(void)
{
    return g_object_new(PB_TYPE_SCOPE, NULL);
}
