#include "draw/report/axes.h"
#include "draw/report/plots.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIRST_NM 380
#define STEP_NM 5
#define WASH_SIDE 96
#define LEGEND_HEIGHT 20

/* The spectral colours of the CIE 1931 2° observer (CIE 15), 380 to 700 nm. */
static const double locus[][2] = {
    {0.1741, 0.0050}, {0.1740, 0.0050}, {0.1738, 0.0049}, {0.1736, 0.0049}, {0.1733, 0.0048},
    {0.1730, 0.0048}, {0.1726, 0.0048}, {0.1721, 0.0048}, {0.1714, 0.0051}, {0.1703, 0.0058},
    {0.1689, 0.0069}, {0.1669, 0.0086}, {0.1644, 0.0109}, {0.1611, 0.0138}, {0.1566, 0.0177},
    {0.1510, 0.0227}, {0.1440, 0.0297}, {0.1355, 0.0399}, {0.1241, 0.0578}, {0.1096, 0.0868},
    {0.0913, 0.1327}, {0.0687, 0.2007}, {0.0454, 0.2950}, {0.0235, 0.4127}, {0.0082, 0.5384},
    {0.0039, 0.6548}, {0.0139, 0.7502}, {0.0389, 0.8120}, {0.0743, 0.8338}, {0.1142, 0.8262},
    {0.1547, 0.8059}, {0.1929, 0.7816}, {0.2296, 0.7543}, {0.2658, 0.7243}, {0.3016, 0.6923},
    {0.3374, 0.6588}, {0.3731, 0.6245}, {0.4087, 0.5896}, {0.4441, 0.5547}, {0.4788, 0.5202},
    {0.5125, 0.4866}, {0.5448, 0.4544}, {0.5752, 0.4242}, {0.6029, 0.3965}, {0.6270, 0.3725},
    {0.6482, 0.3514}, {0.6658, 0.3340}, {0.6801, 0.3197}, {0.6915, 0.3083}, {0.7006, 0.2993},
    {0.7079, 0.2920}, {0.7140, 0.2859}, {0.7190, 0.2809}, {0.7230, 0.2769}, {0.7260, 0.2740},
    {0.7283, 0.2717}, {0.7300, 0.2700}, {0.7311, 0.2689}, {0.7320, 0.2680}, {0.7327, 0.2673},
    {0.7334, 0.2666}, {0.7340, 0.2660}, {0.7344, 0.2656}, {0.7346, 0.2654}, {0.7347, 0.2653},
};
static const double ntsc_1953[3][2] = {{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}};
static const char *const color_names[PB_N_CIE_COLORS] = {N_("Red"), N_("Green"), N_("Blue"), N_("White")};

PbCiePlot pb_cie_plot_empty(void)
{
    PbCiePlot plot;

    for (int i = 0; i < PB_N_CIE_COLORS; i++)
        plot.colors[i] = (PbCieSpot){NAN, NAN, NAN, NAN, NAN, NAN};
    return plot;
}

static gboolean is_measured(const PbCieSpot *spot)
{
    return fabs(spot->x) <= 1 && fabs(spot->y) <= 1;
}

static gboolean has_tolerance(const PbCieSpot *spot)
{
    return fabs(spot->x_min) <= 1 && fabs(spot->x_max) <= 1 && fabs(spot->y_min) <= 1 &&
           fabs(spot->y_max) <= 1;
}

static gboolean is_outside(const PbCieSpot *spot)
{
    return spot->x < spot->x_min - 1e-9 || spot->x > spot->x_max + 1e-9 || spot->y < spot->y_min - 1e-9 ||
           spot->y > spot->y_max + 1e-9;
}

/* The nearest hue that sRGB has, paled so that lines and text stay legible on it. */
static guint32 wash_pixel(const PbDrawStyle *style, double x, double y)
{
    double z = 1 - x - y;
    double red = fmax(0, 3.2406 * x - 1.5372 * y - 0.4986 * z);
    double green = fmax(0, -0.9689 * x + 1.8758 * y + 0.0415 * z);
    double blue = fmax(0, 0.0557 * x - 0.2040 * y + 1.0570 * z);
    double peak = fmax(1e-6, fmax(red, fmax(green, blue)));
    PbColor hue = {pow(red / peak, 0.7), pow(green / peak, 0.7), pow(blue / peak, 0.7), 1};
    PbColor pale = pb_color_tint(style, hue, style->dark ? 0.3 : 0.38);

    return (guint32)(pale.red * 255) << 16 | (guint32)(pale.green * 255) << 8 | (guint32)(pale.blue * 255);
}

static void add_outline(cairo_t *cr, const PbAxes *axes, const double (*corners)[2], gsize count)
{
    cairo_new_sub_path(cr);
    for (gsize i = 0; i < count; i++)
        cairo_line_to(cr, pb_axes_x(axes, corners[i][0]), pb_axes_y(axes, corners[i][1]));
    cairo_close_path(cr);
}

/* A Catmull-Rom spline through the table, closed by the line of purples. */
static void add_locus(cairo_t *cr, const PbAxes *axes)
{
    const int last = G_N_ELEMENTS(locus) - 1;

    cairo_move_to(cr, pb_axes_x(axes, locus[0][0]), pb_axes_y(axes, locus[0][1]));
    for (int i = 0; i < last; i++) {
        const double *before = locus[MAX(i - 1, 0)], *from = locus[i], *to = locus[i + 1];
        const double *after = locus[MIN(i + 2, last)];

        cairo_curve_to(cr, pb_axes_x(axes, from[0] + (to[0] - before[0]) / 6),
                       pb_axes_y(axes, from[1] + (to[1] - before[1]) / 6),
                       pb_axes_x(axes, to[0] - (after[0] - from[0]) / 6),
                       pb_axes_y(axes, to[1] - (after[1] - from[1]) / 6), pb_axes_x(axes, to[0]),
                       pb_axes_y(axes, to[1]));
    }
    cairo_close_path(cr);
}

static void draw_locus(PbCanvas *canvas, const PbAxes *axes)
{
    cairo_t *cr = canvas->cr;
    cairo_surface_t *wash = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WASH_SIDE, WASH_SIDE);
    guint32 *pixels = (guint32 *)(void *)cairo_image_surface_get_data(wash);
    int stride = cairo_image_surface_get_stride(wash) / 4;

    for (int row = 0; row < WASH_SIDE; row++)
        for (int column = 0; column < WASH_SIDE; column++)
            pixels[row * stride + column] =
                wash_pixel(canvas->style, (column + 0.5) / WASH_SIDE, 1 - (row + 0.5) / WASH_SIDE);
    cairo_surface_mark_dirty(wash);

    double scale = (pb_axes_x(axes, 1) - pb_axes_x(axes, 0)) / WASH_SIDE;

    cairo_save(cr);
    add_locus(cr, axes);
    cairo_clip(cr);
    cairo_translate(cr, pb_axes_x(axes, 0), pb_axes_y(axes, 1));
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, wash, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(wash);
    add_locus(cr, axes);
    pb_canvas_stroke(canvas, canvas->style->dim, 1, PB_LINE_SOLID);
}

static void draw_wavelengths(PbCanvas *canvas, const PbAxes *axes)
{
    static const int marked_nm[] = {490, 500, 520, 540, 560, 580, 600, 620};

    for (gsize i = 0; i < G_N_ELEMENTS(marked_nm); i++) {
        const double *place = locus[(marked_nm[i] - FIRST_NM) / STEP_NM];
        double x = pb_axes_x(axes, place[0]), y = pb_axes_y(axes, place[1]);

        cairo_arc(canvas->cr, x, y, 1.6, 0, 2 * G_PI);
        pb_canvas_color(canvas, canvas->style->dim);
        cairo_fill(canvas->cr);
        pb_canvas_textf(canvas, x + 4, y - 7, PB_TEXT_SMALL | PB_TEXT_IF_FREE, canvas->style->dim,
                        marked_nm[i] == 520 ? "%d nm" : "%d", marked_nm[i]);
    }
}

/* A dot within its tolerance and a cross outside it. */
static void draw_spot(PbCanvas *canvas, const PbAxes *axes, const PbCieSpot *spot)
{
    const PbDrawStyle *style = canvas->style;
    cairo_t *cr = canvas->cr;

    if (has_tolerance(spot)) {
        double left = pb_axes_x(axes, spot->x_min), top = pb_axes_y(axes, spot->y_max);

        cairo_rectangle(cr, left, top, pb_axes_x(axes, spot->x_max) - left,
                        pb_axes_y(axes, spot->y_min) - top);
        pb_canvas_color(canvas, pb_color_faded(style->accent, 0.1));
        cairo_fill_preserve(cr);
        pb_canvas_stroke(canvas, style->accent, 1.2, PB_LINE_SOLID);
    }
    if (!is_measured(spot))
        return;

    double x = pb_axes_x(axes, spot->x), y = pb_axes_y(axes, spot->y);

    if (is_outside(spot)) {
        for (int side = -4; side <= 4; side += 8) {
            cairo_move_to(cr, x - 4, y + side);
            cairo_line_to(cr, x + 4, y - side);
        }
        pb_canvas_stroke(canvas, style->error, 2.2, PB_LINE_SOLID);
    } else {
        cairo_arc(cr, x, y, 3, 0, 2 * G_PI);
        pb_canvas_color(canvas, style->ink);
        cairo_fill(cr);
    }
}

static void draw_legend(PbCanvas *canvas, double x, gboolean measured)
{
    const PbDrawStyle *style = canvas->style;
    double y = canvas->height - LEGEND_HEIGHT / 2.0;

    if (measured) {
        pb_canvas_line(canvas, x, y, x + 14, y, style->ink, PB_LINE_SOLID);
        x += 30 + pb_canvas_text(canvas, x + 18, y, PB_TEXT_SMALL, style->ink, _("Measured")).width;
    }
    pb_canvas_line(canvas, x, y, x + 14, y, style->dim, PB_LINE_DASHED);
    x += 30 + pb_canvas_text(canvas, x + 18, y, PB_TEXT_SMALL, style->ink, "NTSC").width;
    pb_canvas_outline(canvas, (PbRect){x, y - 5, 10, 10}, style->accent, PB_LINE_SOLID);
    pb_canvas_text(canvas, x + 15, y, PB_TEXT_SMALL, style->ink, _("Tolerance"));
}

static void draw_overview(PbCanvas *canvas, const PbCiePlot *plot, PbRect frame)
{
    const PbDrawStyle *style = canvas->style;
    const PbCieSpot *spots = plot->colors;
    PbAxes axes = {frame, 0, 0.8, 0, 0.9};

    draw_locus(canvas, &axes);
    pb_axes_draw(canvas, &axes, 1);
    pb_canvas_text(canvas, frame.x + frame.width - 6, frame.y + 12, PB_TEXT_RIGHT | PB_TEXT_BOLD, style->dim,
                   "CIE 1931 xy");
    pb_axes_clip(canvas, &axes);
    add_outline(canvas->cr, &axes, ntsc_1953, 3);
    pb_canvas_stroke(canvas, style->dim, 1, PB_LINE_DASHED);

    gboolean whole = is_measured(&spots[0]) && is_measured(&spots[1]) && is_measured(&spots[2]);

    if (whole) {
        const double corners[3][2] = {
            {spots[0].x, spots[0].y}, {spots[1].x, spots[1].y}, {spots[2].x, spots[2].y}};

        add_outline(canvas->cr, &axes, corners, 3);
        pb_canvas_stroke(canvas, style->ink, 1.3, PB_LINE_SOLID);
    }
    for (int i = 0; i < PB_N_CIE_COLORS; i++)
        draw_spot(canvas, &axes, &spots[i]);
    cairo_restore(canvas->cr);
    draw_wavelengths(canvas, &axes);
    draw_legend(canvas, frame.x, whole);
}

static void draw_close_up(PbCanvas *canvas, const PbCieSpot *spot, const char *name, PbRect cell)
{
    const PbDrawStyle *style = canvas->style;
    double side = fmin(cell.width - 48, cell.height - 56);
    PbRect frame = {cell.x + 36, cell.y + 32, side, side};
    gboolean measured = is_measured(spot), bounded = has_tolerance(spot),
             outside = measured && is_outside(spot);
    g_autofree char *title = g_strdup_printf(outside ? _("%s: outside") : "%s", name);
    g_autofree char *reading =
        measured ? g_strdup_printf("x %.4f  y %.4f", spot->x, spot->y) : g_strdup(_("not measured"));

    pb_canvas_text_fit(canvas, frame.x, cell.y + 8, cell.width - 36, PB_TEXT_BOLD,
                       outside ? style->error : style->ink, title);
    pb_canvas_text_fit(canvas, frame.x, cell.y + 22, cell.width - 36, PB_TEXT_SMALL, style->dim, reading);
    if (!bounded && !measured)
        return;

    double x = bounded ? (spot->x_min + spot->x_max) / 2 : spot->x;
    double y = bounded ? (spot->y_min + spot->y_max) / 2 : spot->y;
    double reach =
        bounded ? fmax(0.02, 0.8 * fmax(spot->x_max - spot->x_min, spot->y_max - spot->y_min)) : 0.05;

    if (measured)
        reach = fmax(reach, 1.2 * fmax(fabs(spot->x - x), fabs(spot->y - y)));

    PbAxes axes = {frame, x - reach, x + reach, y - reach, y + reach};

    pb_axes_draw(canvas, &axes, 2);
    draw_spot(canvas, &axes, spot);
}

void pb_plot_cie(PbCanvas *canvas, const PbCiePlot *plot)
{
    gboolean close_ups = canvas->width >= 1.5 * canvas->height && canvas->height >= 240;
    double room = close_ups ? fmin(canvas->width * 0.55, canvas->width - 270) : canvas->width;
    double unit = fmin((room - 44) / 0.8, (canvas->height - 28 - LEGEND_HEIGHT) / 0.9);

    if (unit < 60)
        return;

    double own = unit * 0.8 + 44;
    double cell = close_ups ? fmin((canvas->width - own) / 2, canvas->height / 2 + 16) : 0;
    double left = (canvas->width - own - 2 * cell) / 2;

    draw_overview(canvas, plot, (PbRect){left + 32, 8, unit * 0.8, unit * 0.9});
    for (int i = 0; close_ups && i < PB_N_CIE_COLORS; i++)
        draw_close_up(
            canvas, &plot->colors[i], _(color_names[i]),
            (PbRect){left + own + (i % 2) * cell, i < 2 ? 0 : canvas->height / 2, cell, canvas->height / 2});
}
