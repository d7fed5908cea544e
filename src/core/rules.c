#include "core/rules-private.h"

#include <glib/gi18n.h>

#include "core/error.h"

PbSeverity pb_severity_of_breaking(const PbLimit *limit)
{
    return limit->source == PB_SOURCE_ASSUMED ? PB_SEVERITY_WARNING : PB_SEVERITY_ERROR;
}

PbFinding *pb_check_range(GPtrArray *findings, const char *rule, PbField field, const char *label,
                          double value, const PbLimit *limit, const char *unit)
{
    if (pb_limit_allows(limit, value))
        return NULL;

    g_autofree char *allowed = pb_limit_cite(limit, unit);
    gboolean is_time = g_str_equal(unit, "ms"), is_high = value > limit->max;
    PbShortText found = pb_format_quantity(value, unit);
    PbShortText miss = pb_format_quantity(is_high ? value - limit->max : limit->min - value, unit);
    const char *format =
        is_high
            ? (is_time ? _("%s is %s: %s too long. Allowed: %s.") : _("%s is %s: %s too high. Allowed: %s."))
            : (is_time ? _("%s is %s: %s too short. Allowed: %s.") : _("%s is %s: %s too low. Allowed: %s."));
    PbSeverity severity = pb_severity_of_breaking(limit);
    PbFinding *finding =
        value == limit->min
            ? pb_findings_add(findings, rule, severity, field,
                              _("%s is %s, which the limit excludes. Allowed: %s."), label, found.text,
                              allowed)
            : pb_findings_add(findings, rule, severity, field, format, label, found.text, miss.text, allowed);

    finding->value = value;
    finding->limit = *limit;
    return finding;
}

static int most_severe_first(const void *a, const void *b)
{
    return (int)(*(PbFinding *const *)b)->severity - (int)(*(PbFinding *const *)a)->severity;
}

GPtrArray *pb_check(const PbConfig *config)
{
    GPtrArray *findings = pb_findings_new();

    pb_check_timing(config, findings);
    pb_offer_timing_fixes(config, findings);
    pb_check_link(config, findings);
    pb_check_power(config, findings);
    pb_check_draft(config->panel, findings);
    pb_check_contradictions(config->panel, findings);
    g_ptr_array_sort(findings, most_severe_first);
    return findings;
}

gboolean pb_findings_ensure_no_error(const GPtrArray *findings, const char *heading, GError **error)
{
    g_autoptr(GString) text = g_string_new(heading);

    if (pb_findings_count(findings, PB_SEVERITY_ERROR) == 0)
        return TRUE;
    for (guint i = 0; i < findings->len; i++) {
        const PbFinding *finding = findings->pdata[i];
        if (finding->severity == PB_SEVERITY_ERROR)
            g_string_append_printf(text, "\n  %s: %s", finding->rule, finding->message);
    }
    return pb_fail(error, PB_ERROR_LIMIT, "%s", text->str);
}

gboolean pb_config_ensure_valid(const PbConfig *config, GError **error)
{
    g_autoptr(GPtrArray) findings = pb_check(config);

    return pb_findings_ensure_no_error(findings, _("the configuration has errors:"), error);
}
