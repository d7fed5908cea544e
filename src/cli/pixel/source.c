#include "cli/pixel/source.h"

#include "core/error.h"
#include "formats/picture/spec.h"

PbSourceOptions pb_source_options;

void pb_source_free(PbSource *source)
{
    if (source == NULL)
        return;
    pb_frame_free(source->image);
    pb_frame_free(source->frame);
    g_free(source);
}

static gboolean read_options(PbSource *source, const PbSourceOptions *options, GError **error)
{
    if (options->pattern == NULL && options->image == NULL)
        return pb_fail(error, PB_ERROR_INPUT,
                       _("Give --pattern or --image. “panelctl render --list” names the patterns."));
    if (!pb_picture_parse(options->pattern != NULL ? options->pattern : "image", &source->picture, error))
        return FALSE;

    const PbPattern *pattern = source->picture.pattern;
    gboolean needs_image = (pattern->flags & PB_PATTERN_NEEDS_IMAGE) != 0;
    if (needs_image && options->image == NULL)
        return pb_fail(error, PB_ERROR_INPUT, _("Pattern “%s” needs --image."), pattern->name);
    if (!needs_image && options->image != NULL)
        return pb_fail(error, PB_ERROR_INPUT, _("Give --pattern or --image, not both."));
    source->n_frames = 1;
    return pb_cli_parse_integer("--frames", options->frames, 1, G_MAXINT, &source->n_frames, error) &&
           pb_cli_parse_integer("--scroll", options->scroll, -PB_FRAME_MAX_SIDE, PB_FRAME_MAX_SIDE,
                                &source->picture.scroll_px, error);
}

void pb_source_note_centring(const char *path, const PbFrame *image, const PbFrame *frame)
{
    if (image->width == frame->width && image->height == frame->height)
        return;
    gboolean cropped = image->width > frame->width || image->height > frame->height;
    pb_cli_complain(PB_EXIT_OK,
                    cropped
                        ? _("%s is %d×%d and the mode is %d×%d, so it is centred and cropped, not scaled.")
                        : _("%s is %d×%d and the mode is %d×%d, so it is centred on black, not scaled."),
                    path, image->width, image->height, frame->width, frame->height);
}

PbSource *pb_source_new(const PbConfig *config, GError **error)
{
    const PbMode *mode = &config->mode;
    const char *path = pb_source_options.image;
    g_autoptr(PbSource) source = g_new0(PbSource, 1);

    if (!pb_cli_choose_simd(error) || !read_options(source, &pb_source_options, error))
        return NULL;
    if ((source->frame = pb_image_new(mode->hactive, mode->vactive, error)) == NULL)
        return NULL;
    if (path != NULL) {
        if ((source->image = pb_image_read(path, mode->hactive, mode->vactive, error)) == NULL)
            return NULL;
        pb_source_note_centring(path, source->image, source->frame);
    }
    source->picture.image = source->image;
    pb_picture_fit_config(&source->picture, config);
    return g_steal_pointer(&source);
}

const PbFrame *pb_source_draw(PbSource *source, int frame_number)
{
    const PbFrame *image = source->image;
    if (image != NULL && image->width == source->frame->width && image->height == source->frame->height &&
        !pb_picture_moves(&source->picture))
        return image;
    pb_picture_draw(&source->picture, frame_number, source->frame);
    return source->frame;
}

gboolean pb_source_choose_format(const PbSource *source, const char *output, PbImageFormat *format,
                                 GError **error)
{
    *format = pb_image_format_of(output);
    return *format != PB_IMAGE_PNG || source->n_frames == 1 ||
           pb_fail(error, PB_ERROR_INPUT,
                   _("A PNG file holds one frame, not %d. For several, write a .ppm or a raw file."),
                   source->n_frames);
}
