/* From a datasheet's text to a reviewed panel and its export, on the command line. */
#include "support/panelctl.h"

#define SHEET                                                                                                \
    "Model No.: XY104-A1\n"                                                                                  \
    "Number of pixels     1024 x R.G.B. x 768\n"                                                             \
    "Interface            %s\n"                                                                              \
    "Timing\n"                                                                                               \
    "Item                   Symbol   Min    Typ    Max   Unit\n"                                             \
    "Clock frequency        1/Tc     50     65     80    MHz\n"                                              \
    "Horizontal total       Th       1100   1344   1800  Tc\n"                                               \
    "Vertical total         Tv       776    806    1023  Th\n"

/* Returns the draft's path. */
static char *draft(const char *interface)
{
    g_autofree char *text = g_strdup_printf(SHEET, interface);
    g_autofree char *sheet = pb_test_write("sheet.txt", text, -1);
    char *path = pb_test_write("draft.json", "", 0);
    g_autoptr(PbTestRun) run = pb_test_panelctl("datasheet '%s' -o '%s'", sheet, path);
    pb_assert_exit(run, 0);
    pb_assert_contains(run->out, "1344");
    return path;
}

static void test_draft_review_export(void)
{
    g_autofree char *path = draft("LVDS 1 channel");
    g_autoptr(PbTestRun) before = pb_test_panelctl("check '%s' --json", path);
    pb_assert_contains(before->out, "draft.unreviewed");

    g_autoptr(PbTestRun) bad = pb_test_panelctl("review '%s' --set power.off_time_ms=soon", path);
    pb_assert_exit(bad, 2);
    g_autoptr(PbTestRun) review =
        pb_test_panelctl("review '%s' --set power.off_time_ms=1500// --confirm", path);
    pb_assert_exit(review, 0);

    g_autoptr(PbTestRun) after = pb_test_panelctl("check '%s' --json", path);
    pb_assert_exit(after, 0);
    g_assert_null(strstr(after->out, "draft.unreviewed"));
    g_autoptr(PbTestRun) too_short = pb_test_panelctl("check '%s' --set power.off_time_ms=1400", path);
    pb_assert_exit(too_short, 1);
    g_autoptr(PbTestRun) exported = pb_test_panelctl("export '%s' --format modeline", path);
    pb_assert_contains(exported->out, " 1344 768 ");
}

static void test_readers_doubt_reaches_check(void)
{
    g_autofree char *path = draft("eDP 1.2, one lane, with AUX channel");
    g_autoptr(PbTestRun) run = pb_test_panelctl("check '%s' --json", path);
    pb_assert_contains(run->out, "draft.reader");
}

static void test_not_a_datasheet(void)
{
    g_autofree char *path = pb_test_write("list.txt", "Eggs, milk and flour.\n", -1);
    g_autoptr(PbTestRun) run = pb_test_panelctl("datasheet '%s'", path);
    pb_assert_exit(run, 2);
    pb_assert_contains(run->err, "list.txt");
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/datasheet/draft-review-export", test_draft_review_export);
    g_test_add_func("/datasheet/readers-doubt", test_readers_doubt_reaches_check);
    g_test_add_func("/datasheet/not-a-datasheet", test_not_a_datasheet);
    return g_test_run();
}
