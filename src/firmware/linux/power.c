#include "firmware/linux/power.h"

#include <glib/gi18n.h>
#include <linux/fb.h>

#include "firmware/linux/gpio.h"
#include "firmware/linux/system.h"

struct PbPower {
    const PbBoardFile *file;
    int supply_line, backlight_line; /* -1 for none */
    char *dimmer;                    /* the backlight device's folder, or NULL */
    guint64 max_level;
};

static gboolean open_line(PbPower *self, const char *group, const PbLineSpec *spec, int *line, GError **error)
{
    return spec->chip == NULL || (*line = pb_gpio_request(spec, error)) >= 0 ||
           pb_board_file_blame(self->file, group, "gpio_line", error);
}

static gboolean open_dimmer(PbPower *self, GError **error)
{
    const PbBoardFile *file = self->file;
    if (file->backlight_device == NULL)
        return TRUE;
    self->dimmer = g_build_filename(file->sysfs, "class/backlight", file->backlight_device, NULL);
    g_autofree char *text = pb_attribute_read(self->dimmer, "max_brightness", error);
    if (text == NULL || !g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &self->max_level, error))
        return pb_board_file_blame(file, "backlight", "device", error);
    if (file->min_level <= self->max_level)
        return TRUE;
    pb_linux_fail(error, _("%u is above the device’s highest level, %s."), file->min_level, text);
    return pb_board_file_blame(file, "backlight", "min_level", error);
}

PbPower *pb_power_open(const PbBoardFile *file, GError **error)
{
    g_autoptr(PbPower) self = g_new(PbPower, 1);
    *self = (PbPower){.file = file, .supply_line = -1, .backlight_line = -1};
    gboolean ok = open_dimmer(self, error) &&
                  open_line(self, "supply", &file->supply_line, &self->supply_line, error) &&
                  open_line(self, "backlight", &file->backlight_line, &self->backlight_line, error);
    return ok ? g_steal_pointer(&self) : NULL;
}

void pb_power_free(PbPower *power)
{
    pb_close(&power->supply_line);
    pb_close(&power->backlight_line);
    g_free(power->dimmer);
    g_free(power);
}

gboolean pb_power_set_supply(PbPower *power, gboolean on, GError **error)
{
    return power->supply_line < 0 || pb_gpio_set(power->supply_line, &power->file->supply_line, on, error);
}

static gboolean enable_backlight(PbPower *self, gboolean on, GError **error)
{
    return self->backlight_line < 0 ||
           pb_gpio_set(self->backlight_line, &self->file->backlight_line, on, error);
}

/* Off sets both attributes, since some drivers heed only one. */
static gboolean dim(PbPower *self, gboolean on, guint percent, GError **error)
{
    if (self->dimmer == NULL)
        return TRUE;
    guint min = self->file->min_level;
    guint level = on ? min + (guint)(((self->max_level - min) * percent + 50) / 100) : 0;
    gboolean is_set = pb_attribute_write(self->dimmer, "brightness", error, "%u", level);
    if (on && !is_set)
        return FALSE;
    return pb_attribute_write(self->dimmer, "bl_power", is_set ? error : NULL, "%d",
                              on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN) &&
           is_set;
}

gboolean pb_power_set_backlight(PbPower *power, gboolean on, guint brightness_percent, GError **error)
{
    if (on)
        return dim(power, TRUE, brightness_percent, error) && enable_backlight(power, TRUE, error);
    gboolean disabled = enable_backlight(power, FALSE, error);
    return dim(power, FALSE, 0, disabled ? error : NULL) && disabled;
}
