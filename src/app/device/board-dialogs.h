/* Dialogs about the board itself: what it is, and updating its firmware. */
#pragma once

#include "app/device/session.h"

#include <adwaita.h>

void pb_board_show_information(GtkWidget *widget, PbSession *session);

/* The steps of an update: choosing a file loads it, a yes to the question flashes it, and the end is told. */
void pb_firmware_choose(GtkWidget *widget, PbSession *session);
void pb_firmware_ask(GtkWidget *widget, PbSession *session);
void pb_firmware_conclude(GtkWidget *widget, PbSession *session, const GError *error);
