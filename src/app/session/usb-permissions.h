/* Hands the user the command that installs the udev rules, which a Flatpak cannot do itself. */
#pragma once

#include <adwaita.h>

void pb_usb_permissions_present(GtkWindow *parent);
