/* Where the backups that come before lasting writes are kept. */
#pragma once

/* It holds a folder for each kind of chip, once there is a backup. */
char *pb_backups_folder(void);
