#include "draw/style.h"

#define RGB(hex)                                                                                             \
    {                                                                                                        \
        ((hex) >> 16) / 255.0, (((hex) >> 8) & 0xff) / 255.0, ((hex)&0xff) / 255.0, 1                        \
    }

static const PbDrawStyle light_style = {
    .background = RGB(0xffffff),
    .ink = RGB(0x241f31),
    .dim = RGB(0x66656d),
    .grid = RGB(0xdeddda),
    .accent = RGB(0x1a64c4),
    .good = RGB(0x1b7f4e),
    .warning = RGB(0x96600a),
    .error = RGB(0xc01c28),
    .series = {RGB(0x1c71d8), RGB(0xd45500), RGB(0x1f8f5a), RGB(0x9141ac), RGB(0xe01b24), RGB(0x16869a),
               RGB(0x865e3c), RGB(0xc8468c)},
};

static const PbDrawStyle dark_style = {
    .dark = TRUE,
    .background = RGB(0x1e1e1e),
    .ink = RGB(0xf2f1f0),
    .dim = RGB(0xaeadb0),
    .grid = RGB(0x414045),
    .accent = RGB(0x78aeed),
    .good = RGB(0x6fdc96),
    .warning = RGB(0xf5d35c),
    .error = RGB(0xff8570),
    .series = {RGB(0x62a0ea), RGB(0xffa348), RGB(0x57e389), RGB(0xdc8add), RGB(0xf66151), RGB(0x5bc8d8),
               RGB(0xcdab8f), RGB(0xf78fc2)},
};

PbDrawStyle pb_draw_style(gboolean dark, const char *font_family)
{
    PbDrawStyle style = dark ? dark_style : light_style;

    style.font_px = 12;
    g_strlcpy(style.font_family, font_family != NULL ? font_family : "Cantarell,Sans",
              sizeof style.font_family);
    return style;
}

PbColor pb_color_tint(const PbDrawStyle *style, PbColor color, double amount)
{
    PbColor base = style->background;

    return (PbColor){base.red + (color.red - base.red) * amount,
                     base.green + (color.green - base.green) * amount,
                     base.blue + (color.blue - base.blue) * amount, 1};
}
