#include "formats/modeline.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "core/number.h"
#include "core/text.h"

enum {
    N_EDGES = 8,
    MAX_FIGURES = 16
};

/* A run of figures, and the words after it. */
typedef struct {
    double figures[MAX_FIGURES];
    int n_figures;
    char **rest;
} Run;

static gboolean is_figure(const char *word, double *value)
{
    const char *end = g_ascii_isdigit(*word) ? pb_scan_number(word, value) : NULL;

    return end != NULL && *end == '\0';
}

/* The first run of at least nine figures; failing that, the longest. */
static Run find_run(char **words)
{
    Run longest = {0}, run = {0};
    double value;

    for (; *words != NULL; words++) {
        if (**words == '\0' || (run.n_figures > 0 && g_ascii_strcasecmp(*words, "MHz") == 0))
            continue;
        if (!is_figure(*words, &value)) {
            if (run.n_figures > N_EDGES)
                break;
            run.n_figures = 0;
        } else if (run.n_figures < MAX_FIGURES) {
            run.figures[run.n_figures++] = value;
            run.rest = words + 1;
            if (run.n_figures > longest.n_figures)
                longest = run;
        }
    }
    return longest;
}

static gboolean refuse_scan(GError **error)
{
    return pb_fail(error, PB_ERROR_INPUT,
                   _("the mode is interlaced or double-scanned, which an LVDS panel cannot show"));
}

/* The kernel ends a mode with its type and its DRM_MODE_FLAG bits, in hexadecimal. */
static gboolean read_kernel_flags(char **words, PbMode *mode, GError **error)
{
    enum {
        POSITIVE_H = 1,
        POSITIVE_V = 4,
        INTERLACE = 0x10,
        DOUBLE_SCAN = 0x20
    };
    guint64 flags = words[1] ? g_ascii_strtoull(words[1], NULL, 16) : 0;

    mode->hsync_positive = (flags & POSITIVE_H) != 0;
    mode->vsync_positive = (flags & POSITIVE_V) != 0;
    return !(flags & (INTERLACE | DOUBLE_SCAN)) || refuse_scan(error);
}

static gboolean read_flags(char **words, PbMode *mode, GError **error)
{
    for (; *words != NULL; words++) {
        if (g_ascii_strcasecmp(*words, "+hsync") == 0)
            mode->hsync_positive = TRUE;
        else if (g_ascii_strcasecmp(*words, "+vsync") == 0)
            mode->vsync_positive = TRUE;
        else if (g_ascii_strcasecmp(*words, "interlace") == 0 ||
                 g_ascii_strcasecmp(*words, "doublescan") == 0)
            return refuse_scan(error);
    }
    return TRUE;
}

static gboolean read_run(const Run *run, PbMode *mode, GError **error)
{
    const double *edge = run->figures + run->n_figures - N_EDGES;
    gboolean has_hex_flags = run->rest[0] != NULL && g_str_has_prefix(run->rest[0], "0x");
    /* The kernel puts the refresh first and gives the clock in kHz. */
    gboolean from_kernel = has_hex_flags && run->n_figures >= N_EDGES + 2;
    double clock_hz = edge[-1] * (from_kernel ? 1e3 : 1e6);

    if (!from_kernel && run->n_figures > N_EDGES + 1)
        return pb_fail(error, PB_ERROR_INPUT,
                       _("a modeline has a clock and eight figures, but this has %d numbers"),
                       run->n_figures);
    if (clock_hz > PB_MAX_CLOCK_HZ)
        return pb_fail(error, PB_ERROR_INPUT, _("the clock is %s, but a modeline gives it in MHz"),
                       PB_NUMBER(edge[-1], 3));
    for (int i = 0; i < N_EDGES; i++) {
        if (edge[i] != trunc(edge[i]) || edge[i] > G_MAXUINT16)
            return pb_fail(error, PB_ERROR_INPUT, _("found %s, but expected a whole number up to 65535"),
                           PB_NUMBER(edge[i], 3));
        if (i % 4 != 0 && edge[i] < edge[i - 1])
            return pb_fail(
                error, PB_ERROR_INPUT,
                _("%d follows %d, but a modeline’s figures rise: active, sync start, sync end, total"),
                (int)edge[i], (int)edge[i - 1]);
    }
    *mode = (PbMode){
        llround(clock_hz),        (int)edge[0], (int)(edge[1] - edge[0]), (int)(edge[2] - edge[1]),
        (int)(edge[3] - edge[2]), (int)edge[4], (int)(edge[5] - edge[4]), (int)(edge[6] - edge[5]),
        (int)(edge[7] - edge[6]),
    };
    return (from_kernel ? read_kernel_flags : read_flags)(run->rest, mode, error) &&
           pb_mode_validate(mode, error);
}

gboolean pb_modeline_parse(const char *text, PbMode *mode, GError **error)
{
    g_autofree char *plain = pb_text_plain(text);
    g_auto(GStrv) lines = g_strsplit_set(plain, "\r\n", -1);
    int most_figures = 0;

    for (char **line = lines; *line != NULL; line++) {
        if (*g_strchug(*line) == '#')
            continue;

        g_auto(GStrv) words = g_strsplit_set(*line, " \t", -1);
        Run run = find_run(words);
        PbMode parsed;
        most_figures = MAX(most_figures, run.n_figures);
        if (run.n_figures <= N_EDGES)
            continue;
        if (!read_run(&run, &parsed, error))
            return FALSE;
        *mode = parsed;
        return TRUE;
    }
    if (most_figures > 3)
        return pb_fail(error, PB_ERROR_INPUT,
                       _("a modeline has a clock and eight figures, but this has %d numbers"), most_figures);
    return pb_fail(error, PB_ERROR_INPUT,
                   _("there is no modeline in the text; expected a clock in MHz and eight figures"));
}

char *pb_modeline_format(const PbMode *mode)
{
    int hsync_start = mode->hactive + mode->hfront_porch, vsync_start = mode->vactive + mode->vfront_porch;
    char clock_mhz[G_ASCII_DTOSTR_BUF_SIZE], refresh_hz[G_ASCII_DTOSTR_BUF_SIZE];

    g_ascii_formatd(clock_mhz, sizeof clock_mhz, mode->pixel_clock_hz % 1000 ? "%.6f" : "%.3f",
                    (double)mode->pixel_clock_hz / 1e6);
    g_ascii_formatd(refresh_hz, sizeof refresh_hz, "%.2f", pb_mode_refresh_hz(mode));
    return g_strdup_printf("Modeline \"%dx%d_%s\" %s %d %d %d %d %d %d %d %d %chsync %cvsync", mode->hactive,
                           mode->vactive, refresh_hz, clock_mhz, mode->hactive, hsync_start,
                           hsync_start + mode->hsync_len, pb_mode_htotal(mode), mode->vactive, vsync_start,
                           vsync_start + mode->vsync_len, pb_mode_vtotal(mode),
                           mode->hsync_positive ? '+' : '-', mode->vsync_positive ? '+' : '-');
}
