#include "firmware/linux/gpio.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "firmware/linux/system.h"

int pb_gpio_request(const PbLineSpec *spec, GError **error)
{
    struct gpio_v2_line_request request = {
        .offsets = {spec->line}, .num_lines = 1, .consumer = "panelbench-controller"};
    int chip = open(spec->chip, O_RDWR | O_CLOEXEC);
    if (chip < 0 || ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) < 0) {
        pb_linux_fail_errno(error, spec->chip);
        request.fd = -1;
    }
    pb_close(&chip);
    return request.fd;
}

/* The direction and the level go in one call, so a line that was an input never shows the wrong level. */
gboolean pb_gpio_set(int line, const PbLineSpec *spec, gboolean on, GError **error)
{
    struct gpio_v2_line_config config = {
        .flags = GPIO_V2_LINE_FLAG_OUTPUT | (spec->active_low ? GPIO_V2_LINE_FLAG_ACTIVE_LOW : 0),
        .num_attrs = 1,
        .attrs = {{.attr = {.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = on ? 1 : 0}, .mask = 1}},
    };
    return ioctl(line, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config) == 0 || pb_linux_fail_errno(error, spec->chip);
}
