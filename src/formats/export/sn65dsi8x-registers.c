/* The value and the meaning of each of the bridge's registers. */
#include "formats/export/sn65dsi8x.h"

/* The least that the chip needs, and one more. */
#define SYNC_DELAY_CLOCKS 33
/* One DSI input, and the SN65DSI85's second one left at its default. */
#define ONE_DSI_INPUT 0x26
#define BOTH_200_OHM 0x03

void pb_sn65_swing_mv(const PbSn65Plan *plan, int *lowest_mv, int *highest_mv)
{
    /* By termination (100, 200 Ω) and step. */
    static const int clock_min_mv[2][4] = {{140, 168, 195, 226}, {117, 156, 195, 234}};
    static const int data_max_mv[2][4] = {{313, 372, 430, 488}, {261, 346, 428, 511}};

    *lowest_mv = clock_min_mv[plan->termination_ohm == 200][plan->swing];
    *highest_mv = data_max_mv[plan->termination_ohm == 200][plan->swing];
}

G_GNUC_PRINTF(4, 5) static void add(GArray *registers, int address, int value, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    PbSn65Register entry = {(guint8)address, (guint8)value, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(registers, entry);
}

static void add_word(GArray *registers, int address, int value, const char *label)
{
    add(registers, address, value & 0xff, "%s: %d, low byte", label, value);
    add(registers, address + 1, value >> 8, "%s: high byte", label);
}

static void add_clocks(GArray *registers, const PbSn65Plan *plan)
{
    double link_hz = pb_per_link((double)plan->mode.pixel_clock_hz, plan->link.count);
    int range = (int)((link_hz - 12.5e6) / 25e6), dsi_step = (int)(plan->dsi_clock_hz / PB_SN65_DSI_STEP_HZ);

    if (plan->divider > 0) {
        add(registers, PB_SN65_REG_PLL, range << 1 | PB_SN65_PLL_FROM_DSI,
            "Link clock: %s, from the DSI clock", PB_QUANTITY(link_hz, "Hz"));
        add(registers, PB_SN65_REG_DIVIDER, (plan->divider - 1) << 3, "DSI clock divided by %d",
            plan->divider);
    } else {
        add(registers, PB_SN65_REG_PLL, range << 1, "Link clock: %s, from the reference clock",
            PB_QUANTITY(link_hz, "Hz"));
        add(registers, PB_SN65_REG_DIVIDER, plan->multiplier - 1, "Reference clock multiplied by %d",
            plan->multiplier);
    }
    add(registers, PB_SN65_REG_LANES, ONE_DSI_INPUT | (4 - plan->dsi_lanes) << 3, "DSI lanes: %d",
        plan->dsi_lanes);
    add(registers, PB_SN65_REG_EQUALIZER, 0, "No equalization");
    add(registers, PB_SN65_REG_DSI_CLOCK, dsi_step, "DSI clock: %s, in steps of 5 MHz",
        PB_QUANTITY(plan->dsi_clock_hz, "Hz"));
}

static void add_output(GArray *registers, const PbSn65Plan *plan)
{
    const PbLink *link = &plan->link;
    int lowest_mv, highest_mv;
    /* In JEIDA's order the first three lanes have the highest six bits, which is what 18 bits need too. */
    int format = (link->mapping != PB_MAPPING_JEIDA_18 ? PB_SN65_FORMAT_24_BITS : 0) |
                 (link->mapping != PB_MAPPING_VESA_24 ? PB_SN65_FORMAT_JEIDA : 0);

    format |= link->count == 2 ? format >> 1 : PB_SN65_FORMAT_ONE_LINK;
    format |= (plan->mode.hsync_positive ? 0 : PB_SN65_FORMAT_HSYNC_NEGATIVE) |
              (plan->mode.vsync_positive ? 0 : PB_SN65_FORMAT_VSYNC_NEGATIVE);
    add(registers, PB_SN65_REG_FORMAT, format,
        link->count == 2 ? "Two links, %s, %cDE %cHS %cVS" : "One link, %s, %cDE %cHS %cVS",
        pb_mapping_name(link->mapping), '+', plan->mode.hsync_positive ? '+' : '-',
        plan->mode.vsync_positive ? '+' : '-');
    pb_sn65_swing_mv(plan, &lowest_mv, &highest_mv);
    add(registers, PB_SN65_REG_SWING, plan->swing << 2 | plan->swing, "Swing step %d: %d to %d mV",
        plan->swing, lowest_mv, highest_mv);
    add(registers, PB_SN65_REG_OUTPUT,
        (link->swap ? PB_SN65_OUTPUT_SWAP : 0) | (plan->termination_ohm == 200 ? BOTH_200_OHM : 0),
        "First pixel on output %c, termination %d Ω", link->swap ? 'B' : 'A', plan->termination_ohm);
    add(registers, PB_SN65_REG_COMMON_MODE, 0, "Common mode not adjusted");
}

static void add_timing(GArray *registers, const PbMode *mode, int links)
{
    add_word(registers, PB_SN65_REG_WIDTH, mode->hactive, "Width in pixels");
    add_word(registers, PB_SN65_REG_HEIGHT, mode->vactive, "Test pattern’s height in lines");
    add_word(registers, PB_SN65_REG_SYNC_DELAY, SYNC_DELAY_CLOCKS, "Sync delay in clocks");
    add_word(registers, PB_SN65_REG_HSYNC, mode->hsync_len / links, "H sync in link clocks");
    add_word(registers, PB_SN65_REG_VSYNC, mode->vsync_len, "V sync in lines");
    add(registers, PB_SN65_REG_HBACK, mode->hback_porch / links, "H back porch in link clocks: %d",
        mode->hback_porch / links);
    add(registers, PB_SN65_REG_VBACK, mode->vback_porch, "Test pattern’s V back porch in lines: %d",
        mode->vback_porch);
    add(registers, PB_SN65_REG_HFRONT, mode->hfront_porch / links,
        "Test pattern’s H front porch in link clocks: %d", mode->hfront_porch / links);
    add(registers, PB_SN65_REG_VFRONT, mode->vfront_porch, "Test pattern’s V front porch in lines: %d",
        mode->vfront_porch);
    add(registers, PB_SN65_REG_PATTERN, 0, "Test pattern off");
}

static void clear_register(gpointer entry)
{
    g_free(((PbSn65Register *)entry)->meaning);
}

GArray *pb_sn65_registers(const PbSn65Plan *plan)
{
    GArray *registers = g_array_new(FALSE, FALSE, sizeof(PbSn65Register));

    g_array_set_clear_func(registers, clear_register);
    add(registers, PB_SN65_REG_RESET, 0, "No reset");
    add(registers, PB_SN65_REG_PLL_ENABLE, 0, "PLL off");
    add_clocks(registers, plan);
    add_output(registers, plan);
    add_timing(registers, &plan->mode, plan->link.count);
    return registers;
}
