/* Standard error and the signals: messages, progress, and Ctrl+C. */
#pragma once

#include "base/mg-job.h"

/* Cancels `job` on Ctrl+C or a request to end, and shows its progress once it has taken half a
 * second, if standard error is a terminal. The job must last until mg_terminal_finish(). */
void mg_terminal_watch(MgJob *job);

/* Takes the progress away for good. */
void mg_terminal_hide_progress(void);

/* Stops watching. If a signal cancelled the job, the program ends here, by that signal. */
void mg_terminal_finish(void);

/* Writes each line of `message`, the first after the program's name and `subject` (optional). */
void mg_terminal_say(const char *subject, const char *message);
