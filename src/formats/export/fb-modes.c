/* An entry for /etc/fb.modes. */
#include "formats/export/writers.h"

#include <glib/gi18n.h>

#define PS_PER_SECOND G_GINT64_CONSTANT(1000000000000)

static gint64 clock_of_period(gint64 period_ps)
{
    return (PS_PER_SECOND + period_ps / 2) / period_ps;
}

GBytes *pb_write_fb_modes(const PbConfig *config, GPtrArray *findings)
{
    PbMode mode = config->mode;
    gint64 short_ps = PS_PER_SECOND / mode.pixel_clock_hz, fast_hz = clock_of_period(short_ps);

    pb_export_note_dropped(
        findings, _("fb.modes carries the timing only: not the link, the power sequence or the backlight."));
    mode.pixel_clock_hz = pb_export_choose_clock(config, clock_of_period(short_ps + 1), fast_hz, findings);
    if (mode.pixel_clock_hz == 0)
        return NULL;

    GString *out = g_string_new(NULL);
    g_string_append_printf(out, "mode \"%dx%d-%s\"\n", mode.hactive, mode.vactive,
                           PB_NUMBER(pb_mode_refresh_hz(&mode), 0));
    g_string_append_printf(
        out, "    # D: %s MHz, H: %s kHz, V: %s Hz\n", PB_NUMBER((double)mode.pixel_clock_hz / 1e6, 3),
        PB_NUMBER(pb_mode_line_rate_hz(&mode) / 1e3, 3), PB_NUMBER(pb_mode_refresh_hz(&mode), 3));
    g_string_append_printf(out, "    geometry %d %d %d %d 32\n", mode.hactive, mode.vactive, mode.hactive,
                           mode.vactive);
    /* The left and upper margins are the back porches. */
    g_string_append_printf(out, "    timings %" G_GINT64_FORMAT " %d %d %d %d %d %d\n",
                           mode.pixel_clock_hz == fast_hz ? short_ps : short_ps + 1, mode.hback_porch,
                           mode.hfront_porch, mode.vback_porch, mode.vfront_porch, mode.hsync_len,
                           mode.vsync_len);
    g_string_append_printf(out, "    hsync %s\n    vsync %s\nendmode\n", mode.hsync_positive ? "high" : "low",
                           mode.vsync_positive ? "high" : "low");
    return g_string_free_to_bytes(out);
}
