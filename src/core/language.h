/* Start-up that both programs share. */
#pragma once

/* Takes the user's locale, and finds the translations: beside the program in a build folder, else installed. */
void pb_language_init(void);
