#include "app/inspect/inspect-page.h"

#include <glib/gi18n.h>

GtkWidget *pb_inspect_page_new(PbDocument *document G_GNUC_UNUSED, PbSession *session G_GNUC_UNUSED)
{
    return g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "pb-inspect-symbolic", "title", _("Acceptance Test"),
                        NULL);
}
