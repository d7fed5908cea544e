/* What the commands that talk to a board share. */
#pragma once

#include <glib/gi18n.h>

#include "cli/cli.h"
#include "device/device.h"
#include "device/traffic.h"

extern const PbCommand pb_command_devices, pb_command_push, pb_command_read, pb_command_power, pb_command_run,
    pb_command_flash;

extern char *pb_cli_device_spec, *pb_cli_traffic_path;
#define PB_CLI_TRAFFIC_OPTION                                                                                \
    {                                                                                                        \
        "traffic-log", 0, 0, G_OPTION_ARG_FILENAME, &pb_cli_traffic_path,                                    \
            N_("Record the USB transfers, for a bug report"), N_("FILE")                                     \
    }
#define PB_CLI_SPEC_OPTION                                                                                   \
    {                                                                                                        \
        "device", 'd', 0, G_OPTION_ARG_STRING, &pb_cli_device_spec,                                          \
            N_("The board: usb:SERIAL, virtual or virtual:OPTIONS. By default, the only USB board"),         \
            N_("DEVICE")                                                                                     \
    }
#define PB_CLI_DEVICE_OPTION PB_CLI_SPEC_OPTION, PB_CLI_TRAFFIC_OPTION

/* An open board. While it is open, the first Ctrl+C or SIGTERM cancels instead of ending the program. */
typedef struct {
    PbDevice *device;
    GCancellable *cancellable;
    GMainContext *signals;
    GThread *listener;
    int closing;
    PbTraffic *traffic; /* NULL without --traffic-log */
} PbSession;

/* As a shell reports a program that Ctrl+C ended. */
#define PB_EXIT_INTERRUPTED ((PbExit)130)

/* Opens the board of --device. */
PbSession *pb_session_open(GError **error);
void pb_session_close(PbSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbSession, pb_session_close)

/* Prints the error and gives its exit status. */
PbExit pb_session_fail(const GError *error);
/* "Virtual controller (simulated)", safe for a terminal. */
char *pb_session_title(const PbDeviceInfo *info);
/* Prints what the board cannot do, if there is anything, on standard error. */
void pb_session_print_caveat(const PbSession *session);
/* An object with "device" and "simulated". */
JsonObject *pb_session_report(const PbDeviceInfo *info);
void pb_session_report_status(JsonObject *report, const PbDeviceStatus *status);
