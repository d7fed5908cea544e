#include "virtual/discovery.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "device/controller/controller.h"
#include "device/usb.h"
#include "virtual/transport.h"

const char *const *pb_virtual_fault_names(void)
{
    /* In the order of PbVirtualFault, after the healthy one. */
    static const char *const names[] = {"lamp-open", "lamp-asymmetry", "overcurrent", "vcc-dip", NULL};
    return names;
}

static PbDeviceInfo *virtual_info(const char *spec)
{
    return pb_device_info_new(spec, _("Virtual controller"), PB_VIRTUAL_SERIAL, TRUE);
}

static GPtrArray *list_real(void)
{
    GPtrArray *infos = g_ptr_array_new_with_free_func((GDestroyNotify)pb_device_info_free);
    pb_usb_list(infos);
    return infos;
}

GPtrArray *pb_devices_list(void)
{
    GPtrArray *infos = list_real();
    g_ptr_array_add(infos, virtual_info("virtual"));
    return infos;
}

static gboolean parse_fault(const char *name, PbVirtualFault *fault, GError **error)
{
    const char *const *names = pb_virtual_fault_names();
    for (int i = 0; names[i] != NULL; i++) {
        if (g_str_equal(names[i], name)) {
            *fault = PB_VIRTUAL_HEALTHY + 1 + i;
            return TRUE;
        }
    }
    g_autofree char *known = g_strjoinv(", ", (char **)names);
    return pb_fail(error, PB_ERROR_INPUT, _("The virtual board has no fault “%s”. It has: %s."), name, known);
}

static gboolean parse_option(const char *word, PbVirtualOptions *options, GError **error)
{
    if (g_str_has_prefix(word, "fault=")) {
        if (options->fault != PB_VIRTUAL_HEALTHY)
            return pb_fail(error, PB_ERROR_INPUT, _("The virtual board takes one fault at a time."));
        return parse_fault(word + strlen("fault="), &options->fault, error);
    }
    if (g_str_equal(word, "power-cycle"))
        options->power_cycle = TRUE;
    else if (g_str_equal(word, "clock=manual"))
        options->manual_clock = TRUE;
    else
        return pb_fail(
            error, PB_ERROR_INPUT,
            _("The virtual board has no option “%s”. It has: fault=NAME, power-cycle, clock=manual."), word);
    return TRUE;
}

static PbDevice *open_virtual(const char *spec, const char *option_list, GCancellable *cancellable,
                              GError **error)
{
    PbVirtualOptions options = {0};
    g_auto(GStrv) words = g_strsplit(option_list, ",", -1);
    for (int i = 0; words[i] != NULL; i++)
        if (!parse_option(words[i], &options, error))
            return NULL;
    return pb_controller_device_open(pb_virtual_transport_new(&options), virtual_info(spec), cancellable,
                                     error);
}

/* The index of the one board that `spec` means, or -1. NULL means any. */
static int choose(const GPtrArray *infos, const char *spec, GError **error)
{
    g_autoptr(GString) all = g_string_new(NULL);
    int chosen = -1, matches = 0;
    for (guint i = 0; i < infos->len; i++) {
        const PbDeviceInfo *info = infos->pdata[i];
        g_string_append_printf(all, "%s%s", i > 0 ? ", " : "", info->spec);
        if (spec == NULL || g_str_equal(spec, info->spec)) {
            chosen = (int)i;
            matches++;
        }
    }
    if (matches == 1)
        return chosen;

    if (matches > 1)
        pb_device_fail(error, PB_DEVICE_ERROR_NOT_FOUND, _("Several boards are plugged in: %s."), all->str);
    else if (infos->len > 0)
        pb_device_fail(error, PB_DEVICE_ERROR_NOT_FOUND, _("%s is not plugged in. These are: %s."), spec,
                       all->str);
    else if (spec != NULL)
        pb_device_fail(error, PB_DEVICE_ERROR_NOT_FOUND, _("%s is not plugged in, nor is any other board."),
                       spec);
    else
        pb_device_fail(error, PB_DEVICE_ERROR_NOT_FOUND, _("No board is plugged in."));
    return -1;
}

static PbDevice *open_usb(const char *spec, GCancellable *cancellable, GError **error)
{
    g_autoptr(GPtrArray) infos = list_real();
    int index = choose(infos, spec, error);
    if (index < 0)
        return NULL;
    g_autoptr(PbDeviceInfo) info = g_ptr_array_steal_index(infos, index);
    PbTransport *transport = pb_usb_open(info->spec, error);
    return transport != NULL
               ? pb_controller_device_open(transport, g_steal_pointer(&info), cancellable, error)
               : NULL;
}

PbDevice *pb_device_open(const char *spec, GCancellable *cancellable, GError **error)
{
    if (spec == NULL || g_str_equal(spec, "usb"))
        return open_usb(NULL, cancellable, error);
    if (g_str_has_prefix(spec, "usb:"))
        return open_usb(spec, cancellable, error);
    if (g_str_equal(spec, "virtual"))
        return open_virtual(spec, "", cancellable, error);
    if (g_str_has_prefix(spec, "virtual:"))
        return open_virtual(spec, spec + strlen("virtual:"), cancellable, error);

    pb_device_fail(error, PB_DEVICE_ERROR_NOT_FOUND,
                   _("There is no device “%s”. A device is usb, usb:SERIAL, virtual or virtual:OPTIONS."),
                   spec);
    return NULL;
}
