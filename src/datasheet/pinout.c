/* The signal connector's pins, and what they and the wording say of the link. */
#include "datasheet/draft.h"

#include <glib/gi18n.h>

#include "core/panel.h"

enum {
    MOST_PINS = 100
};

typedef struct {
    const PbLine *lines[MOST_PINS + 1];
    const char *names[MOST_PINS + 1];
    int n_pins, n_lvds;
} Pins;

typedef struct {
    gboolean is_lvds, is_clock, positive;
    int lane;
    char link; /* 'o', 'e', or 0 if the name does not say */
} Lvds;

static Lvds read_lvds(const char *name, const char *description)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autoptr(GString) bare = g_string_new(lower);
    g_string_replace(bare, "_", "", 0);
    g_string_replace(bare, " ", "", 0);

    g_autoptr(GMatchInfo) match =
        pb_match("^(?:lvds|lv)?(?<l1>[oe])?(?:rx|r|d|link|ch)?(?<l2>[oe])?(?:in)?(?<l3>[oe])?(?:(?<clock>cl?"
                 "k|c(?=[-+np]))|\\[?(?<lane>[0-4])\\]?)(?:in)?(?<l4>[oe])?(?<sign>[-+npm])$",
                 bare->str);
    if (match == NULL)
        return (Lvds){FALSE};

    g_autofree char *lane = g_match_info_fetch_named(match, "lane"),
                    *sign = g_match_info_fetch_named(match, "sign");
    Lvds pin = {TRUE, *lane == '\0', *sign == '+' || *sign == 'p', *lane ? *lane - '0' : -1};
    for (char group[] = "l1"; group[1] <= '4'; group[1]++) {
        g_autofree char *letter = g_match_info_fetch_named(match, group);
        pin.link = *letter ? *letter : pin.link;
    }
    if (pin.link == 0 && pb_matches("\\bodd\\b", description) != pb_matches("\\beven\\b", description))
        pin.link = pb_matches("\\bodd\\b", description) ? 'o' : 'e';
    return pin;
}

/* The name after the number `pin`, where that starts the line. */
static const char *name_on(const PbLine *line, int pin)
{
    char number[8];

    g_snprintf(number, sizeof number, "%d", pin);
    if (line->n_words < 2 || !g_str_equal(line->words[0].text, number) ||
        !pb_matches("^[a-z(][\\w./+\\[\\]() -]{0,15}$", line->words[1].text))
        return NULL;
    return line->words[1].text;
}

static Pins follow_pins(const PbSheet *sheet, guint first)
{
    enum {
        LONGEST_GAP = 14
    };
    Pins pins = {0};

    for (guint i = first, gap = 0; i < sheet->lines->len && gap < LONGEST_GAP && pins.n_pins < MOST_PINS;
         i++, gap++) {
        const PbLine *line = pb_sheet_line(sheet, i);
        const char *name = name_on(line, pins.n_pins + 1);
        if (name == NULL)
            continue;
        pins.lines[++pins.n_pins] = line;
        pins.names[pins.n_pins] = name;
        pins.n_lvds += read_lvds(name, line->text).is_lvds;
        gap = 0;
    }
    return pins;
}

static const char *plain_kind(const char *name)
{
    if (pb_matches("^(gnd|vss|ground)|gnd$", name))
        return "ground";
    if (pb_matches("^n[./]?c\\b", name))
        return "nc";
    if (pb_matches("led|pwm|^v?bl|dim", name))
        return "backlight";
    return pb_matches("^(d?v_?dd|v_?cc|v_?lcd|vin)s?\\d?$", name) ? "supply" : "control";
}

static JsonObject *pin_to_json(const Pins *pins, int number)
{
    JsonObject *pin = json_object_new();
    Lvds lvds = read_lvds(pins->names[number], pins->lines[number]->text);

    json_object_set_int_member(pin, "number", number);
    json_object_set_string_member(pin, "name", pins->names[number]);
    json_object_set_string_member(pin, "kind",
                                  !lvds.is_lvds   ? plain_kind(pins->names[number])
                                  : lvds.is_clock ? "lvds-clock"
                                                  : "lvds-data");
    if (lvds.is_lvds) {
        json_object_set_int_member(pin, "link", lvds.link == 'e');
        json_object_set_string_member(pin, "polarity", lvds.positive ? "+" : "-");
    }
    if (lvds.is_lvds && !lvds.is_clock)
        json_object_set_int_member(pin, "lane", lvds.lane);
    return pin;
}

/* Every lane and clock has both its pins, once. */
static gboolean pairs_up(const Pins *pins)
{
    int seen[2][PB_LVDS_MAX_LANES + 1][2] = {0};

    for (int number = 1; number <= pins->n_pins; number++) {
        Lvds lvds = read_lvds(pins->names[number], pins->lines[number]->text);
        if (lvds.is_lvds)
            seen[lvds.link == 'e'][lvds.lane + 1][lvds.positive]++;
    }
    for (int link = 0; link < 2; link++)
        for (int lane = 0; lane <= PB_LVDS_MAX_LANES; lane++)
            if (seen[link][lane][0] != seen[link][lane][1] || seen[link][lane][0] > 1 ||
                (lane < 4 && seen[link][lane][0] != seen[link][0][0]))
                return FALSE;
    return TRUE;
}

void pb_draft_pinout(PbDraft *draft)
{
    Pins best = {0};

    for (guint i = 0; i < draft->sheet->lines->len; i++) {
        if (name_on(pb_sheet_line(draft->sheet, i), 1) == NULL)
            continue;

        Pins pins = follow_pins(draft->sheet, i);
        if (pins.n_lvds >= best.n_lvds)
            best = pins;
    }
    if (best.n_lvds < 8)
        return;

    g_autoptr(JsonArray) connectors = json_array_new();
    JsonObject *connector = json_object_new();
    JsonArray *pins = json_array_new();
    for (int number = 1; number <= best.n_pins; number++)
        json_array_add_object_element(pins, pin_to_json(&best, number));
    json_object_set_string_member(connector, "name", "Signal and supply");
    json_object_set_string_member(connector, "role", "signal");
    json_object_set_array_member(connector, "pins", pins);
    json_array_add_object_element(connectors, connector);
    pb_draft_set(draft, "connectors", json_node_init_array(json_node_alloc(), connectors), best.lines[1],
                 pairs_up(&best) && (best.n_pins % 10 <= 1 || best.n_pins == 14)
                     ? NULL
                     : _("The table may go on, or some pins were not understood."));
}

/* The LVDS pins that were found: one more than the highest value of a member among them, or 0. */
static int count_in_pins(const PbDraft *draft, const char *member)
{
    JsonNode *connectors = pb_json_lookup(draft->document, "connectors");
    JsonArray *pins = connectors
                          ? json_object_get_array_member(
                                json_array_get_object_element(json_node_get_array(connectors), 0), "pins")
                          : NULL;
    gint64 highest = -1;

    for (guint i = 0; pins != NULL && i < json_array_get_length(pins); i++)
        highest = MAX(highest, json_object_get_int_member_with_default(json_array_get_object_element(pins, i),
                                                                       member, -1));
    return (int)highest + 1;
}

static const PbLine *first_line(const PbDraft *draft, const char *pattern, int *count)
{
    const PbLine *first = NULL;

    for (guint i = 0; i < draft->sheet->lines->len && (first == NULL || count != NULL); i++) {
        if (pb_matches(pattern, pb_sheet_line(draft->sheet, i)->text)) {
            first = first ? first : pb_sheet_line(draft->sheet, i);
            if (count != NULL)
                ++*count;
        }
    }
    return first;
}

#define LINK_WORD "[ -]?(ch(annels?)?|ports?|links?|pixels? ?(/|per) ?clo?c?k)\\b"

int pb_draft_stated_links(const PbDraft *draft, const PbLine **line)
{
    if (count_in_pins(draft, "link") == 2 &&
        (*line = first_line(draft, "^\\d+ .*(e\\w{0,3}[-+np]\\b|even)", NULL)) != NULL)
        return 2;
    if ((*line = first_line(draft,
                            "\\b(2|two|dual)" LINK_WORD ".{0,12}LVDS|LVDS.{0,25}\\b(2|two|dual)" LINK_WORD
                            "|dual[ -]LVDS",
                            NULL)) != NULL)
        return 2;
    if ((*line = first_line(
             draft, "\\b(1|one|single)" LINK_WORD ".{0,12}LVDS|LVDS.{0,25}\\b(1|one|single)" LINK_WORD,
             NULL)) != NULL)
        return 1;
    return count_in_pins(draft, "link") == 1 && (*line = first_line(draft, "^\\d+ \\S*cl?k", NULL)) != NULL;
}

static gboolean is_lvds(PbDraft *draft)
{
    int n_lvds = 0, n_edp = 0, n_dsi = 0, n_parallel = 0;

    first_line(draft, "LVDS", &n_lvds);
    first_line(draft, "\\beDP\\b|DisplayPort", &n_edp);
    first_line(draft, "\\bMIPI\\b", &n_dsi);
    first_line(draft, "^\\d+ [RGB][0-7]\\b", &n_parallel);
    if (pb_draft_has(draft, "connectors") ||
        (n_lvds >= n_edp && n_lvds >= n_dsi && (n_lvds > 0 || n_parallel < 12)))
        return TRUE;

    const char *interface = n_edp > n_dsi ? "eDP" : n_dsi > 0 ? "MIPI DSI" : "parallel RGB";
    g_autofree char *warning = g_strdup_printf(
        _("This panel is not LVDS: its interface is %s. Do not connect it to an LVDS output."), interface);
    json_array_add_string_element(draft->warnings, warning);
    pb_json_set(draft->document, "link.interface", pb_json_string(interface));
    return FALSE;
}

static void find_mapping(PbDraft *draft, int lanes)
{
    /* The first lane's bits tell, where the table is text. */
    const PbLine *vesa = first_line(draft, "G0 [OE]?R5 [OE]?R4 |^R0 \\d+ TxIN0|D0 TTL Input ?\\(R0\\)", NULL);
    const PbLine *jeida = first_line(draft, "G2 [OE]?R7 [OE]?R6 ", NULL);
    const char *doubt = NULL;

    if (vesa == NULL && jeida == NULL) {
        vesa = first_line(draft, "\\b(VESA|NS)\\b.{0,12}(format|mapping|mode)", NULL);
        jeida = first_line(draft, "JEIDA", NULL);
        doubt = _("The sheet names it, but its table of bits could not be read.");
    }
    if (lanes == 3)
        pb_draft_set(draft, "link.mapping", pb_json_string("jeida-18"),
                     first_line(draft, "^\\d+ \\S*2[-+np]", NULL), NULL);
    else if (vesa != NULL && jeida != NULL)
        pb_draft_miss(draft, "link.mapping", jeida,
                      _("The sheet shows both mappings; a pin probably chooses between them."));
    else if (lanes == 4 && (vesa != NULL || jeida != NULL))
        pb_draft_set(draft, "link.mapping", pb_json_string(vesa ? "vesa-24" : "jeida-24"),
                     vesa ? vesa : jeida, doubt);
}

void pb_draft_link(PbDraft *draft)
{
    int lanes = count_in_pins(draft, "lane");
    const PbLine *colors = first_line(draft, "16\\.[27]\\d? ?M|16,[12,7]", NULL),
                 *few_colors = first_line(draft, "262(,144|K)", NULL);

    if (!is_lvds(draft))
        return;
    if (lanes >= 3)
        pb_draft_set(draft, "link.bits_per_color", pb_json_number(2 * lanes),
                     first_line(draft, "^\\d+ \\S*0[-+np]", NULL), NULL);
    else if ((colors != NULL) != (few_colors != NULL))
        pb_draft_set(draft, "link.bits_per_color", pb_json_number(colors ? 8 : 6),
                     colors ? colors : few_colors, _("It is judged from the number of colours."));
    find_mapping(draft, (int)pb_or(pb_draft_number(draft, "link.bits_per_color") / 2, 0));
}
