#include "draw/report/axes.h"
#include "draw/report/plots.h"

#include <glib/gi18n.h>
#include <math.h>

#define CURVE_STEPS 64

static void add_curve(cairo_t *cr, const PbAxes *axes, double gamma, gboolean backwards)
{
    for (int i = 0; i <= CURVE_STEPS; i++) {
        double level = (double)(backwards ? CURVE_STEPS - i : i) / CURVE_STEPS;

        cairo_line_to(cr, pb_axes_x(axes, 100 * level), pb_axes_y(axes, 100 * pow(level, gamma)));
    }
}

static void draw_samples(PbCanvas *canvas, const PbAxes *axes, const PbGammaPlot *plot)
{
    double peak = 0;

    for (guint i = 0; i < plot->n_samples; i++)
        peak = fmax(peak, plot->samples[i].luminance);
    if (peak <= 0) {
        pb_canvas_text(canvas, pb_axes_x(axes, 50), pb_axes_y(axes, 50), PB_TEXT_CENTER | PB_TEXT_PLATE,
                       canvas->style->dim, _("not measured"));
        return;
    }
    pb_canvas_color(canvas, canvas->style->ink);
    for (guint i = 0; i < plot->n_samples; i++) {
        double level = plot->samples[i].level, share = plot->samples[i].luminance / peak;

        if (!(level >= 0 && level <= 1 && share >= 0))
            continue;
        cairo_arc(canvas->cr, pb_axes_x(axes, 100 * level), pb_axes_y(axes, 100 * share),
                  plot->n_samples > 40 ? 1.2 : 2.8, 0, 2 * G_PI);
        cairo_fill(canvas->cr);
    }
}

void pb_plot_gamma(PbCanvas *canvas, const PbGammaPlot *plot)
{
    const PbDrawStyle *style = canvas->style;
    PbAxes axes = {{48, 10, canvas->width - 62, canvas->height - 48}, 0, 100, 0, 100};
    PbRect frame = axes.frame;
    double x = frame.x + 10, y = frame.y + 14;

    if (frame.width < 40 || frame.height < 40)
        return;
    pb_axes_draw(canvas, &axes, 0);
    pb_canvas_text(canvas, frame.x + frame.width / 2, canvas->height - 9, PB_TEXT_CENTER | PB_TEXT_SMALL,
                   /* xgettext:no-c-format */
                   style->dim, _("Grey level, % of white"));
    pb_canvas_text(canvas, 9, frame.y + frame.height / 2, PB_TEXT_UPWARD | PB_TEXT_CENTER | PB_TEXT_SMALL,
                   /* xgettext:no-c-format */
                   style->dim, _("Luminance, % of highest"));
    if (plot->gamma_min > 0 && plot->gamma_max > 0) {
        PbColor band = pb_color_faded(style->good, 0.2);

        add_curve(canvas->cr, &axes, plot->gamma_min, FALSE);
        add_curve(canvas->cr, &axes, plot->gamma_max, TRUE);
        pb_canvas_color(canvas, band);
        cairo_fill(canvas->cr);
        pb_canvas_fill(canvas, (PbRect){x, y - 5, 14, 10}, band);
        pb_canvas_textf(canvas, x + 20, y, PB_TEXT_PLATE, style->ink, _("Allowed: %g to %g"), plot->gamma_min,
                        plot->gamma_max);
        y += 18;
    }
    if (plot->gamma > 0) {
        add_curve(canvas->cr, &axes, plot->gamma, FALSE);
        cairo_move_to(canvas->cr, x, y);
        cairo_line_to(canvas->cr, x + 14, y);
        pb_canvas_stroke(canvas, style->accent, 1.6, PB_LINE_SOLID);
        pb_canvas_textf(canvas, x + 20, y, PB_TEXT_PLATE, style->ink, _("Fitted gamma: %.2f"), plot->gamma);
    }
    draw_samples(canvas, &axes, plot);
}
