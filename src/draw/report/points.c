#include "draw/report/plots.h"

#include <glib/gi18n.h>
#include <math.h>

#define CAPTION_HEIGHT 20
#define RADIUS 9.0

/* Filled once it has a reading. */
static void draw_marker(PbCanvas *canvas, double x, double y, const PbMapPoint *point, gboolean highlighted)
{
    const PbDrawStyle *style = canvas->style;
    cairo_t *cr = canvas->cr;
    PbColor color = highlighted ? style->accent : style->dim, paper = pb_color_tint(style, color, 0);
    gboolean read = isfinite(point->reading);

    if (highlighted) {
        cairo_arc(cr, x, y, RADIUS + 4, 0, 2 * G_PI);
        pb_canvas_stroke(canvas, color, 2, PB_LINE_SOLID);
    }
    cairo_arc(cr, x, y, RADIUS, 0, 2 * G_PI);
    pb_canvas_color(canvas, read ? color : paper);
    cairo_fill_preserve(cr);
    pb_canvas_stroke(canvas, color, 1.2, PB_LINE_SOLID);
    pb_canvas_text(canvas, x + 0.5, y, PB_TEXT_CENTER | PB_TEXT_SMALL | PB_TEXT_BOLD, read ? paper : color,
                   point->name != NULL ? point->name : "");
}

/* Below its marker, or on the first other side where it touches nothing. */
static void draw_reading(PbCanvas *canvas, PbRect area, double x, double y, double reading)
{
    g_autofree char *text = g_strdup_printf("%.4g", reading);
    double aside = RADIUS + 7 + pb_canvas_text_width(canvas, PB_TEXT_CENTER, text) / 2, apart = RADIUS + 12;
    const double offsets[][2] = {{0, apart}, {0, -apart}, {aside, 0}, {-aside, 0}};

    for (gsize i = 0; i < G_N_ELEMENTS(offsets); i++) {
        double centre = y + offsets[i][1];

        if (centre - 7 >= area.y && centre + 7 <= area.y + area.height &&
            pb_canvas_text(canvas, x + offsets[i][0], centre, PB_TEXT_CENTER | PB_TEXT_IF_FREE,
                           canvas->style->ink, text)
                    .width > 0)
            return;
    }
}

void pb_plot_points(PbCanvas *canvas, const PbPointMap *map)
{
    const PbDrawStyle *style = canvas->style;
    double aspect = map->aspect > 0 ? CLAMP(map->aspect, 0.25, 4) : 4.0 / 3;
    double width = fmin(canvas->width - 12, (canvas->height - 12 - CAPTION_HEIGHT) * aspect);
    PbRect area = {(canvas->width - width) / 2, (canvas->height - CAPTION_HEIGHT - width / aspect) / 2, width,
                   width / aspect};
    gboolean any_reading = FALSE;

    if (width < 40)
        return;
    pb_canvas_rounded(canvas, area, 3);
    pb_canvas_color(canvas, pb_color_tint(style, style->dim, 0.07));
    cairo_fill_preserve(canvas->cr);
    pb_canvas_stroke(canvas, style->dim, 1.5, PB_LINE_SOLID);
    for (guint i = 0; i < map->n_points; i++)
        draw_marker(canvas, area.x + map->points[i].x * area.width, area.y + map->points[i].y * area.height,
                    &map->points[i], (int)i == map->highlight);
    for (guint i = 0; i < map->n_points; i++) {
        const PbMapPoint *point = &map->points[i];

        if (!isfinite(point->reading))
            continue;
        any_reading = TRUE;
        draw_reading(canvas, area, area.x + point->x * area.width, area.y + point->y * area.height,
                     point->reading);
    }

    g_autofree char *caption = any_reading && map->unit != NULL
                                   ? g_strdup_printf(_("Seen from the front; readings in %s"), map->unit)
                                   : g_strdup(_("Seen from the front"));

    pb_canvas_text(canvas, canvas->width / 2, area.y + area.height + 13, PB_TEXT_CENTER | PB_TEXT_SMALL,
                   style->dim, caption);
}
