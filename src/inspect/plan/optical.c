/* The steps that a person does: the label and the optical readings. */
#include "core/error.h"
#include "inspect/plan/private.h"

void pb_plan_add_optical_steps(PbInspection *inspection)
{
    g_ptr_array_add(inspection->steps, pb_step_new(PB_STEP_OPTICAL, "optics", _("Optical figures"),
                                                   _("Measure the figures of the sheet’s optical table.")));
}

gboolean pb_inspection_set_label(PbInspection *inspection, const char *text, GError **error)
{
    PbStep *step = pb_inspection_find(inspection, "label");
    if (*text == '\0')
        return pb_fail(error, PB_ERROR_INPUT, _("The label is empty."));
    pb_inspection_set_text(&inspection->label, text);
    pb_step_reset(step);
    pb_step_add_words(step, "label", _("Label, not decoded"), inspection->label, PB_OUTCOME_NO_LIMIT);
    pb_step_finish(step, PB_STEP_DONE, NULL, NULL);
    return TRUE;
}
