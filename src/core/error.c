#include "core/error.h"

G_DEFINE_QUARK(pb_error, pb_error)

gboolean pb_fail(GError **error, PbError code, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(PB_ERROR, code, format, arguments));
    va_end(arguments);
    return FALSE;
}
