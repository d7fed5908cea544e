#include "app/doctor/doctor-dialog.h"

#include "app/dialog.h"

void pb_doctor_dialog_present(GtkWidget *parent, PbDocument *document,
                              G_GNUC_UNUSED const PbPicture *on_screen,
                              G_GNUC_UNUSED PbShowTestCard show_test_card)
{
    gtk_window_present(pb_dialog_new(PB_TYPE_DIALOG, GTK_WINDOW(gtk_widget_get_root(parent)), document));
}
