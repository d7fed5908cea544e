#include "firmware/linux/update/launcher.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    gboolean confirmed;
    gboolean stopping; /* the launcher was asked to end */
    int status;        /* as a shell gives it */
} Outcome;

/* In memory, because the slot starts with a header and the state folder may be mounted noexec. */
static int load_program(const PbSlots *slots, PbArea slot)
{
    PbImageHeader header;
    if (!pb_slots_read_header(slots, slot, &header))
        return -1;
    g_autofree guint8 *program = g_malloc(header.payload_length);
    /* Inherited, so that an interpreter can read a script from it. */
    int fd = memfd_create("panelbench-controller", 0);
    if (fd < 0)
        return -1;
    if (slots->read(slots->board, slot, PB_IMAGE_HEADER_SIZE, program, header.payload_length) &&
        write(fd, program, header.payload_length) == (ssize_t)header.payload_length)
        return fd;
    close(fd);
    return -1;
}

static pid_t spawn(const PbSlots *slots, PbArea slot, char *const *argv, const sigset_t *mask)
{
    int program = load_program(slots, slot);
    if (program < 0)
        return -1;
    pid_t launcher = getpid();
    g_autofree char *launch = g_strdup_printf("%d %d", slot, launcher);
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), PB_LAUNCH_VARIABLE, launch, TRUE);
    pid_t child = fork();
    if (child == 0) {
        sigprocmask(SIG_SETMASK, mask, NULL);
        if (prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == launcher)
            fexecve(program, argv, environment);
        _exit(127);
    }
    close(program);
    return child;
}

static Outcome supervise(pid_t child, const sigset_t *signals, guint timeout_ms)
{
    gint64 deadline_us = g_get_monotonic_time() + (gint64)timeout_ms * 1000;
    Outcome outcome = {0};
    for (gboolean killed = FALSE;;) {
        gint64 left_us = MAX(deadline_us - g_get_monotonic_time(), 0);
        struct timespec left = {left_us / G_USEC_PER_SEC, left_us % G_USEC_PER_SEC * 1000};
        siginfo_t sender;
        int status, number = sigtimedwait(signals, &sender, outcome.confirmed || killed ? NULL : &left);
        if (number == PB_LAUNCH_CONFIRM_SIGNAL) {
            outcome.confirmed |= sender.si_pid == child && !killed;
        } else if (number == SIGCHLD) {
            if (waitpid(child, &status, WNOHANG) != child)
                continue;
            outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
            return outcome;
        } else if (number > 0) {
            outcome.stopping = TRUE;
            kill(child, number);
        } else if (!outcome.confirmed && left_us == 0) {
            killed = TRUE;
            kill(child, SIGKILL);
        }
    }
}

void pb_launch_firmware(const PbSlots *slots, char *const *argv, guint timeout_ms)
{
    static const int numbers[] = {SIGCHLD, SIGHUP, SIGINT, SIGTERM, PB_LAUNCH_CONFIRM_SIGNAL};
    sigset_t signals, before;
    sigemptyset(&signals);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        sigaddset(&signals, numbers[i]);
    (void)signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &signals, &before);

    PbArea failed = PB_AREA_FACTORY;
    for (PbArea slot; (slot = pb_slots_choose(slots)) != PB_AREA_FACTORY && slot != failed;) {
        pid_t child = spawn(slots, slot, argv, &before);
        Outcome outcome = child > 0 ? supervise(child, &signals, timeout_ms) : (Outcome){.status = 127};
        if (outcome.stopping || (outcome.confirmed && outcome.status != PB_LAUNCH_RESTART_STATUS))
            exit(outcome.status);
        failed = outcome.confirmed ? PB_AREA_FACTORY : slot;
        if (!outcome.confirmed)
            g_message(_("The firmware in slot %c did not start (exit status %d). Falling back."), 'A' + slot,
                      outcome.status);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
}
