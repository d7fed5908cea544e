/* The formulas of VESA CVT 1.2, for progressive modes without margins. */
#include "formats/standard/standard.h"

#define CELL_PIXELS 8
#define CLOCK_STEP_HZ 250000
#define RB2_CLOCK_STEP_HZ 1000
#define V_FRONT_LINES 3
#define MIN_V_BACK_LINES 7
#define MIN_SYNC_AND_BACK_US 550.0
#define RB_MIN_V_BLANK_US 460.0

/* The length of V sync tells a monitor the aspect ratio. */
static int vsync_lines(int width, int height)
{
    static const struct {
        int across, down, lines;
    } ratios[] = {{4, 3, 4}, {16, 9, 5}, {16, 10, 6}, {5, 4, 7}, {15, 9, 7}};

    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++)
        if (height * ratios[i].across / ratios[i].down == width)
            return ratios[i].lines;
    return 10;
}

static int whole_cells(double pixels, int cell)
{
    return (int)floor(pixels / cell) * cell;
}

static gint64 clock_below(double clock_hz, int step_hz)
{
    return (gint64)floor(clock_hz / step_hz) * step_hz;
}

static void fill_standard(PbMode *mode, double refresh_hz)
{
    int width = whole_cells(mode->hactive, CELL_PIXELS);
    double line_us = (1e6 / refresh_hz - MIN_SYNC_AND_BACK_US) / (mode->vactive + V_FRONT_LINES);
    double blank_percent = fmax(30 - 0.3 * line_us, 20);
    int hblank = whole_cells(width * blank_percent / (100 - blank_percent), 2 * CELL_PIXELS);

    mode->hsync_len = whole_cells((width + hblank) * 8 / 100.0, CELL_PIXELS);
    mode->hback_porch = hblank / 2;
    mode->hfront_porch = hblank / 2 - mode->hsync_len;
    mode->vfront_porch = V_FRONT_LINES;
    mode->vsync_len = vsync_lines(mode->hactive, mode->vactive);
    mode->vback_porch = MAX((int)(MIN_SYNC_AND_BACK_US / line_us) + 1 - mode->vsync_len, MIN_V_BACK_LINES);
    mode->vsync_positive = TRUE;
    mode->pixel_clock_hz = clock_below((width + hblank) / line_us * 1e6, CLOCK_STEP_HZ);
}

static void fill_reduced(PbMode *mode, double refresh_hz, gboolean is_v2)
{
    double line_us = (1e6 / refresh_hz - RB_MIN_V_BLANK_US) / mode->vactive;
    int vblank = (int)(RB_MIN_V_BLANK_US / line_us) + 1;

    mode->hfront_porch = is_v2 ? 8 : 48;
    mode->hsync_len = 32;
    mode->hback_porch = is_v2 ? 40 : 80;
    mode->hsync_positive = TRUE;
    if (is_v2) {
        mode->vsync_len = 8;
        mode->vback_porch = 6;
        mode->vfront_porch = MAX(vblank - mode->vsync_len - mode->vback_porch, 1);
    } else {
        mode->vfront_porch = V_FRONT_LINES;
        mode->vsync_len = vsync_lines(mode->hactive, mode->vactive);
        mode->vback_porch = MAX(vblank - V_FRONT_LINES - mode->vsync_len, MIN_V_BACK_LINES);
    }

    int htotal = pb_mode_htotal(mode) - (is_v2 ? 0 : mode->hactive % CELL_PIXELS);
    mode->pixel_clock_hz =
        clock_below(refresh_hz * htotal * pb_mode_vtotal(mode), is_v2 ? RB2_CLOCK_STEP_HZ : CLOCK_STEP_HZ);
}

gboolean pb_cvt_mode(PbStandard standard, int width, int height, double refresh_hz, PbMode *mode)
{
    if (!(refresh_hz >= PB_STANDARD_MIN_REFRESH_HZ && refresh_hz <= PB_STANDARD_MAX_REFRESH_HZ) ||
        MIN(width, height) < 1 || MAX(width, height) > PB_MAX_PIXELS)
        return FALSE;
    *mode = (PbMode){.hactive = width, .vactive = height};
    if (standard == PB_STANDARD_CVT)
        fill_standard(mode, refresh_hz);
    else
        fill_reduced(mode, refresh_hz, standard == PB_STANDARD_CVT_RB2);
    return pb_mode_validate(mode, NULL);
}
