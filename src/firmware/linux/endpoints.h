/* Carries USB traffic to and from the controller. Each endpoint has a thread, since any transfer can block
 * for as long as the host likes. */
#pragma once

#include <linux/usb/ch9.h>

#include "firmware/linux/gadget.h"
#include "firmware/linux/kms.h"
#include "firmware/linux/runner.h"

/* What the program does beside driving the panel. All are called on the control endpoint's thread. */
typedef struct {
    gpointer data;
    /* A request to the DFU interface. Returns the length of the data, or PB_CONTROLLER_STALL. */
    int (*dfu_request)(gpointer data, const struct usb_ctrlrequest *setup, guint8 *bytes);
    /* After the host has had its answer to one. */
    void (*dfu_answered)(gpointer data);
    void (*host_gone)(gpointer data);
    /* The gadget has stopped working. */
    void (*failed)(gpointer data, const GError *error);
} PbEndpointHooks;

typedef struct PbEndpoints PbEndpoints;

/* Takes over SIGUSR1, with which it interrupts transfers. */
PbEndpoints *pb_endpoints_start(const PbGadget *gadget, PbRunner *runner, PbKms *kms,
                                const PbEndpointHooks *hooks);
/* Ends any transfer that is under way, and frees `endpoints`. */
void pb_endpoints_stop(PbEndpoints *endpoints);
