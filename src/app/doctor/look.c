#include "app/doctor/look.h"

#include "app/doctor/reduce.h"
#include "app/patterns/texture.h"
#include "doctor/advice.h"
#include "formats/picture/image.h"

#include <glib/gi18n.h>
#include <math.h>

#define CELL_PX 24

static int contrast(const uint8_t *a, const uint8_t *b)
{
    return abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]);
}

/* Edges between neighbouring columns are where the two links can be told apart. */
static int edges_in_cell(const PbFrame *frame, int left, int top)
{
    int sum = 0;
    for (int y = top; y < top + CELL_PX; y += 4) {
        const uint8_t *pixel = pb_frame_row(frame, y) + (size_t)left * 4;
        for (int x = 0; x < CELL_PX; x += 2, pixel += 8)
            sum += contrast(pixel, pixel + 4);
    }
    return sum;
}

static graphene_point_t find_busiest(const PbFrame *frame)
{
    graphene_point_t busiest = GRAPHENE_POINT_INIT(0.5F, 0.5F);
    float most = 0;
    for (int top = 0; top + CELL_PX <= frame->height; top += CELL_PX)
        for (int left = 0; left + CELL_PX <= frame->width; left += CELL_PX) {
            float x = ((float)left + CELL_PX / 2.0F) / (float)frame->width;
            float y = ((float)top + CELL_PX / 2.0F) / (float)frame->height;
            /* Of equals, the one nearest the middle. */
            float score = (float)edges_in_cell(frame, left, top) * (1 - hypotf(x - 0.5F, y - 0.5F));
            if (score > most) {
                most = score;
                busiest = GRAPHENE_POINT_INIT(x, y);
            }
        }
    return busiest;
}

static void specimen_clear(gpointer data)
{
    PbSpecimen *specimen = data;
    pb_config_free(specimen->config);
    pb_config_free(specimen->matched);
    g_clear_pointer(&specimen->sent, pb_frame_free);
    g_clear_pointer(&specimen->correct, pb_frame_free);
}

PbSpecimen *pb_specimen_new(const PbConfig *config, const PbPicture *picture, GError **error)
{
    PbSpecimen *specimen = g_atomic_rc_box_new0(PbSpecimen);
    specimen->config = pb_config_copy(config);
    specimen->matched = pb_config_copy(config);
    specimen->matched->link = pb_panel_link(config);
    specimen->sent = pb_image_new(config->mode.hactive, config->mode.vactive, error);
    if (specimen->sent != NULL)
        specimen->correct = pb_image_new(config->mode.hactive, config->mode.vactive, error);
    if (specimen->correct == NULL) {
        pb_specimen_unref(specimen);
        return NULL;
    }
    pb_picture_draw(picture, 0, specimen->sent);
    pb_fault_simulate(specimen->matched, NULL, specimen->sent, specimen->correct);
    specimen->busiest = find_busiest(specimen->correct);
    return specimen;
}

PbSpecimen *pb_specimen_ref(PbSpecimen *specimen)
{
    return g_atomic_rc_box_acquire(specimen);
}

void pb_specimen_unref(PbSpecimen *specimen)
{
    g_atomic_rc_box_release_full(specimen, specimen_clear);
}

char *pb_suspect_title(const PbSuspect *suspect)
{
    if (suspect->is_reference)
        return g_strdup(_("Correct picture"));
    if (suspect->fault.damage.kind == PB_LINK_FAULT_NONE)
        return g_strdup(_("Link as it is set now"));
    return pb_fault_title(&suspect->fault);
}

const PbConfig *pb_suspect_config(const PbSuspect *suspect, const PbSpecimen *specimen)
{
    return suspect->is_reference ? specimen->matched : specimen->config;
}

static GdkTexture *magnify(const PbFrame *frame, const GdkRectangle *area, int zoom)
{
    int width = area->width * zoom, height = area->height * zoom;
    g_autofree uint8_t *pixels = g_malloc((size_t)width * (size_t)height * 4);
    PbFrame large = {width, height, (size_t)width * 4, pixels};
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            memcpy(pb_frame_row(&large, y) + (size_t)x * 4,
                   pb_frame_row(frame, area->y + y / zoom) + (size_t)(area->x + x / zoom) * 4, 4);
    return pb_texture_new_for_frame(&large);
}

static GdkRectangle close_up_area(const PbFrame *frame, const PbFraming *framing)
{
    int width = MIN(framing->close_up_width, frame->width),
        height = MIN(framing->close_up_height, frame->height);
    int left = (int)(framing->place.x * (float)frame->width) - width / 2;
    int top = (int)(framing->place.y * (float)frame->height) - height / 2;
    return (GdkRectangle){CLAMP(left, 0, frame->width - width), CLAMP(top, 0, frame->height - height), width,
                          height};
}

static gboolean frames_equal(const PbFrame *a, const PbFrame *b)
{
    for (int y = 0; y < a->height; y++)
        if (memcmp(pb_frame_row(a, y), pb_frame_row(b, y), (size_t)a->width * 4) != 0)
            return FALSE;
    return TRUE;
}

PbLook *pb_look_new(const PbSpecimen *specimen, const PbSuspect *suspect, const PbFraming *framing,
                    GError **error)
{
    g_autoptr(PbFrame) seen = pb_image_new(specimen->sent->width, specimen->sent->height, error);
    if (seen == NULL)
        return NULL;
    pb_fault_simulate(pb_suspect_config(suspect, specimen), &suspect->fault, specimen->sent, seen);
    GdkRectangle area = close_up_area(seen, framing);
    float width = (float)seen->width, height = (float)seen->height;
    PbLook *look = g_new(PbLook, 1);
    *look = (PbLook){
        .whole = pb_reduce_frame(seen, framing->width, framing->height),
        .close_up = magnify(seen, &area, framing->zoom),
        .correct_close_up = magnify(specimen->correct, &area, framing->zoom),
        .mark = GRAPHENE_RECT_INIT((float)area.x / width, (float)area.y / height, (float)area.width / width,
                                   (float)area.height / height),
        .is_hidden = !suspect->is_reference && frames_equal(seen, specimen->correct),
    };
    return look;
}

void pb_look_free(PbLook *look)
{
    g_object_unref(look->whole);
    g_object_unref(look->close_up);
    g_object_unref(look->correct_close_up);
    g_free(look);
}
