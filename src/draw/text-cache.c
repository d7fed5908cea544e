#include "draw/text-cache.h"

#include <math.h>

#define KEPT_TEXTS 512
#define LONGEST_TEXT 400 /* bytes; more than any canvas can show on a line */
#define SMALL_SCALE (11.0 / 12.0)

struct PbTextCache {
    PangoContext *context;
    GHashTable *texts;
    char *font_family;
    double font_px;
    gboolean on_pixel_grid;
    guint64 frame;
};

static void shaped_free(gpointer data)
{
    PbShapedText *shaped = data;

    g_object_unref(shaped->layout);
    g_free(shaped);
}

PbTextCache *pb_text_cache_new(void)
{
    PbTextCache *cache = g_new0(PbTextCache, 1);
    cairo_font_options_t *options = cairo_font_options_create();

    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cache->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    pango_cairo_context_set_font_options(cache->context, options);

    cairo_font_options_destroy(options);
    cache->texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, shaped_free);
    return cache;
}

void pb_text_cache_free(PbTextCache *cache)
{
    g_hash_table_unref(cache->texts);
    g_object_unref(cache->context);
    g_free(cache->font_family);
    g_free(cache);
}

static gboolean is_stale(gpointer key, gpointer shaped, gpointer cache)
{
    return ((PbShapedText *)shaped)->last_frame != ((PbTextCache *)cache)->frame;
}

void pb_text_cache_next_frame(PbTextCache *cache, const PbDrawStyle *style, gboolean on_pixel_grid)
{
    if (g_strcmp0(cache->font_family, style->font_family) != 0 || cache->font_px != style->font_px ||
        cache->on_pixel_grid != on_pixel_grid) {
        g_hash_table_remove_all(cache->texts);
        g_free(cache->font_family);
        cache->font_family = g_strdup(style->font_family);
        cache->font_px = style->font_px;
        cache->on_pixel_grid = on_pixel_grid;
        /* Cairo before 1.18 puts each glyph on a whole pixel, which spaces fractional advances unevenly. */
        pango_context_set_round_glyph_positions(cache->context, on_pixel_grid);
    } else if (g_hash_table_size(cache->texts) > KEPT_TEXTS) {
        g_hash_table_foreach_remove(cache->texts, is_stale, cache);
    }
    cache->frame++;
}

/* Rounded to two pixels, a space no longer parts a word from a figure. */
static void widen_spaces(PangoLayout *layout)
{
    const char *text = pango_layout_get_text(layout);

    for (GSList *link = pango_layout_get_line(layout, 0)->runs; link != NULL; link = link->next) {
        PangoGlyphItem *run = link->data;

        for (int i = 0; i < run->glyphs->num_glyphs; i++) {
            PangoGlyphGeometry *geometry = &run->glyphs->glyphs[i].geometry;

            if (text[run->item->offset + run->glyphs->log_clusters[i]] == ' ')
                geometry->width = MAX(geometry->width, 3 * PANGO_SCALE);
        }
    }
}

static PbShapedText *shape(PbTextCache *cache, const char *text, PbTextFlags flags, int room)
{
    PbShapedText *shaped = g_new0(PbShapedText, 1);
    PangoFontDescription *font = pango_font_description_new();
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, LONGEST_TEXT));
    double size = cache->font_px * (flags & PB_TEXT_SMALL ? SMALL_SCALE : 1);

    PangoRectangle extents;

    pango_font_description_set_family(font, cache->font_family);
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_font_description_set_weight(font, flags & PB_TEXT_BOLD ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    shaped->layout = pango_layout_new(cache->context);
    pango_layout_set_font_description(shaped->layout, font);
    pango_font_description_free(font);

    pango_layout_set_single_paragraph_mode(shaped->layout, TRUE);
    pango_layout_set_text(shaped->layout, valid, -1);

    if (room > 0) {
        pango_layout_set_width(shaped->layout, room * PANGO_SCALE);
        pango_layout_set_ellipsize(shaped->layout, PANGO_ELLIPSIZE_END);
    } else if (cache->on_pixel_grid) {
        widen_spaces(shaped->layout);
    }
    pango_layout_line_get_extents(pango_layout_get_line_readonly(shaped->layout, 0), NULL, &extents);
    shaped->text = pango_layout_get_text(shaped->layout);
    shaped->width = pango_units_to_double(extents.width);
    /* By the size alone, so that a symbol from another font does not shift its line. */
    shaped->height = round(size * 1.15);
    shaped->baseline = round(size * 0.9);
    return shaped;
}

const PbShapedText *pb_text_cache_shape(PbTextCache *cache, const char *text, PbTextFlags flags, int room)
{
    char key[LONGEST_TEXT + 32];

    g_snprintf(key, sizeof key, "%d %d %s", (int)(flags & (PB_TEXT_BOLD | PB_TEXT_SMALL)), room, text);

    PbShapedText *shaped = g_hash_table_lookup(cache->texts, key);

    if (shaped == NULL) {
        shaped = shape(cache, text, flags, room);
        g_hash_table_insert(cache->texts, g_strdup(key), shaped);
    }
    shaped->last_frame = cache->frame;
    return shaped;
}
