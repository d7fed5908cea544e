/* One picture under each of a panel's faults. Emits "picked" with a pointer to a PbSuspect. */
#pragma once

#include "app/doctor/look.h"

#include <adwaita.h>

#define PB_TYPE_FAULT_GALLERY (pb_fault_gallery_get_type())
G_DECLARE_FINAL_TYPE(PbFaultGallery, pb_fault_gallery, PB, FAULT_GALLERY, AdwBin)

/* Makes the tiles, still empty. Call it once. */
void pb_fault_gallery_populate(PbFaultGallery *self, const PbConfig *config);
/* Fills the tiles in one by one. NULL empties them and stops the work. */
void pb_fault_gallery_set_specimen(PbFaultGallery *self, PbSpecimen *specimen);
/* Gives the keyboard to the tile last picked, or to the first. */
void pb_fault_gallery_focus(PbFaultGallery *self);
