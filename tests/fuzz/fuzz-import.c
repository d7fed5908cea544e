/* Modelines, fbset, EDID and device trees; the seeds decide which. */
#include "formats/import/import.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(PbImport) import = pb_import_bytes(bytes, &error);

    fuzz_assert_outcome(import, error);
    if (import == NULL)
        return 0;
    for (guint i = 0; i < import->modes->len; i++)
        g_assert_true(pb_mode_validate(&((PbImportedMode *)import->modes->pdata[i])->mode, NULL));
    fuzz_assert_findings(import->findings);

    g_autoptr(PbPanel) panel =
        pb_imported_mode_to_panel(import->modes->pdata[0], "new", 1, PB_MAPPING_UNKNOWN, &error);
    fuzz_assert_outcome(panel, error);
    return 0;
}
