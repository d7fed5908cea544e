/* The views that the Inspect page is made of. Each follows its work by itself. */
#pragma once

#include "app/inspect/parts.h"

/* The steps beside the current one, above the verdict. Its Close button activates "inspect.close". */
GtkWidget *pb_inspect_work_view_new(PbInspectWork *work);
GtkWidget *pb_inspect_step_list_new(PbInspectWork *work);

/* These are made afresh for each step that becomes the current one. */
GtkWidget *pb_inspect_step_view_new(PbInspectWork *work);
GtkWidget *pb_inspect_summary_new(PbInspectWork *work);
/* The controls of a step view, by its kind. */
GtkWidget *pb_inspect_label_controls_new(PbInspectWork *work);
GtkWidget *pb_inspect_automatic_controls_new(PbInspectWork *work);
GtkWidget *pb_inspect_warm_up_controls_new(PbInspectWork *work);
GtkWidget *pb_inspect_optical_controls_new(PbInspectWork *work);

/* Each asks for a file, and saves the inspection as it stood when it asked. */
void pb_inspect_save_json(GtkWidget *widget, const PbInspection *inspection);
void pb_inspect_save_pdf(GtkWidget *widget, const PbInspection *inspection);
void pb_inspect_save_template(GtkWidget *widget, const PbInspection *inspection);
/* Asks for a table of optical readings, and takes them into whichever steps they belong to. */
void pb_inspect_import_readings(GtkWidget *widget, PbInspectWork *work);
