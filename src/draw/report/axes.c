#include "draw/report/axes.h"

#include <math.h>

void pb_axes_draw(PbCanvas *canvas, const PbAxes *axes, int decimals)
{
    const PbDrawStyle *style = canvas->style;
    PbRect frame = axes->frame;
    double right = frame.x + frame.width, bottom = frame.y + frame.height, finest = pow(10, -decimals);
    double step = fmax(finest, pb_tick_step(axes->x_max - axes->x_min, frame.width / 34));

    for (int i = (int)ceil(axes->x_min / step - 1e-6); i * step <= axes->x_max + 1e-6; i++) {
        double x = pb_axes_x(axes, i * step);

        pb_canvas_line(canvas, x, frame.y, x, bottom, pb_color_faded(style->dim, 0.18), PB_LINE_SOLID);
        pb_canvas_textf(canvas, x, bottom + 10, PB_TEXT_CENTER | PB_TEXT_SMALL, style->dim, "%.*f", decimals,
                        i * step);
    }
    step = fmax(finest, pb_tick_step(axes->y_max - axes->y_min, frame.height / 34));
    for (int i = (int)ceil(axes->y_min / step - 1e-6); i * step <= axes->y_max + 1e-6; i++) {
        double y = pb_axes_y(axes, i * step);

        pb_canvas_line(canvas, frame.x, y, right, y, pb_color_faded(style->dim, 0.18), PB_LINE_SOLID);
        pb_canvas_textf(canvas, frame.x - 5, fmin(y, bottom - 5), PB_TEXT_RIGHT | PB_TEXT_SMALL, style->dim,
                        "%.*f", decimals, i * step);
    }
    pb_canvas_outline(canvas, frame, pb_color_faded(style->dim, 0.6), PB_LINE_SOLID);
}

void pb_axes_clip(PbCanvas *canvas, const PbAxes *axes)
{
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, axes->frame.x, axes->frame.y, axes->frame.width, axes->frame.height);
    cairo_clip(canvas->cr);
}
