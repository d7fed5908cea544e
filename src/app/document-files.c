#include "app/document-files.h"

#include "app/feedback.h"
#include "app/file-dialog.h"
#include "app/import/import-dialog.h"
#include "app/sheet/reading.h"
#include "app/worker.h"
#include "core/panel-draft.h"
#include "core/text.h"
#include "datasheet/datasheet.h"

#include <glib/gi18n.h>

#define LATEST_LOAD "pb-latest-load"

/* One run through: perhaps ask, perhaps save, then perhaps replace the document. */
typedef struct {
    PbWindow *window;
    PbOutcome outcome;
    PbConfig *next, *saving; /* the replacement, and what is being written */
    char *next_path, *saving_path;
    guint generation;
} Flow;

typedef struct {
    char *path, *id, *text; /* one of them */
    PbCatalog *catalog;
    gboolean for_import, is_datasheet, was_panel;
    GBytes *bytes;
    PbConfig *config; /* what was read: one of these three, unless is_datasheet */
    JsonObject *draft;
    PbImport *import;
    PbOutcome outcome;
} Load;

static Flow *flow_new(PbWindow *window, PbOutcome outcome)
{
    Flow *flow = g_new0(Flow, 1);
    flow->window = g_object_ref(window);
    flow->outcome = outcome;
    return flow;
}

static void flow_finish(Flow *flow, gboolean succeeded)
{
    if (succeeded && flow->next != NULL)
        pb_document_reset(pb_window_get_document(flow->window), flow->next, flow->next_path);
    if (flow->outcome != NULL)
        flow->outcome(flow->window, succeeded);
    g_clear_pointer(&flow->next, pb_config_free);
    g_clear_pointer(&flow->saving, pb_config_free);
    g_free(flow->next_path);
    g_free(flow->saving_path);
    g_object_unref(flow->window);
    g_free(flow);
}

static void on_written(GObject *window, GAsyncResult *result, gpointer user_data)
{
    Flow *flow = user_data;
    PbDocument *document = pb_window_get_document(flow->window);
    gboolean written = pb_write_file_finish(GTK_WIDGET(window), result);
    if (written && flow->generation == pb_document_get_generation(document))
        pb_document_mark_saved(document, flow->saving, flow->saving_path);
    /* The file being opened has just been replaced, so what was read from it is out of date. */
    if (written && g_strcmp0(flow->next_path, flow->saving_path) == 0)
        g_clear_pointer(&flow->next, pb_config_free);
    flow_finish(flow, written && !pb_document_is_dirty(document));
}

static void write_to(GtkWidget *window, const char *path, gpointer user_data)
{
    Flow *flow = user_data;
    if (path == NULL) {
        flow_finish(flow, FALSE);
        return;
    }
    PbDocument *document = pb_window_get_document(flow->window);
    flow->saving = pb_config_copy(pb_document_get_config(document));
    flow->saving_path = g_strdup(path);
    flow->generation = pb_document_get_generation(document);
    char *text = pb_config_to_text(flow->saving);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    pb_write_file_async(window, path, bytes, on_written, flow);
}

static void save(Flow *flow, gboolean save_as)
{
    PbDocument *document = pb_window_get_document(flow->window);
    const char *path = pb_document_get_path(document);
    if (path != NULL && !save_as) {
        write_to(GTK_WIDGET(flow->window), path, flow);
        return;
    }
    g_autofree char *name = pb_suggest_file_name(pb_document_get_config(document)->panel->id, "-config.json");
    pb_choose_file_to_save(GTK_WIDGET(flow->window), _("Save Configuration"), path != NULL ? path : name,
                           write_to, flow);
}

static void on_answered(AdwMessageDialog *dialog, const char *response, Flow *flow)
{
    g_signal_handlers_disconnect_by_data(dialog, flow);
    if (g_str_equal(response, "save"))
        save(flow, FALSE);
    else
        flow_finish(flow, g_str_equal(response, "discard"));
}

static void ask(Flow *flow)
{
    PbDocument *document = pb_window_get_document(flow->window);
    if (!pb_document_is_dirty(document)) {
        flow_finish(flow, TRUE);
        return;
    }
    g_autofree char *name = pb_document_dup_name(document);
    AdwMessageDialog *dialog =
        pb_message_new(GTK_WIDGET(flow->window), _("Save Changes?"), NULL, _("_Cancel"));
    adw_message_dialog_format_body(
        dialog, _("“%s” has unsaved changes. They will be lost unless you save them."), name);
    adw_message_dialog_add_responses(dialog, "discard", _("_Discard"), "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect(dialog, "response", G_CALLBACK(on_answered), flow);
    gtk_window_present(GTK_WINDOW(dialog));
}

void pb_save_document(PbWindow *window, gboolean save_as)
{
    save(flow_new(window, NULL), save_as);
}

void pb_confirm_discard(PbWindow *window, PbOutcome outcome)
{
    ask(flow_new(window, outcome));
}

static void load_free(Load *load)
{
    g_clear_pointer(&load->catalog, pb_catalog_unref);
    g_clear_pointer(&load->config, pb_config_free);
    g_clear_pointer(&load->import, pb_import_free);
    g_free(load->path);
    g_clear_pointer(&load->draft, json_object_unref);
    g_clear_pointer(&load->bytes, g_bytes_unref);
    g_free(load->text);
    g_free(load->id);
    g_free(load);
}

/* Panelbench's own files are JSON objects, so a broken one is reported as that and not as a failed import. */
static gboolean is_own_format(GBytes *bytes)
{
    g_autofree char *text = pb_text_decode(bytes, NULL);
    return text != NULL && *g_strchug(text) == '{';
}

/* NULL unless it is a panel file that awaits review, which may be too incomplete to load. */
static JsonObject *parse_draft(GBytes *bytes)
{
    g_autofree char *text = pb_text_decode(bytes, NULL);
    g_autoptr(JsonObject) document = pb_json_parse(text, NULL);
    return document != NULL && pb_panel_document_is_unreviewed(document) ? g_steal_pointer(&document) : NULL;
}

static void read_foreign(Load *load, GError **error)
{
    g_autofree char *name = load->path != NULL ? g_filename_display_basename(load->path) : NULL;
    load->import = pb_import_bytes(load->bytes, error);
    if (load->import == NULL && !load->for_import)
        load->draft = pb_draft_if_datasheet(load->bytes, name);
}

/* Every file that is opened, chosen for import or dropped is told apart here, by its content. */
static void read_any_file(Load *load, GError **error)
{
    load->bytes = pb_read_file(load->path, PB_DATASHEET_MAX_BYTES, error);
    if (load->bytes == NULL)
        return;
    load->is_datasheet |= pb_is_pdf(load->bytes);
    if (load->is_datasheet)
        return;
    if (load->for_import || !is_own_format(load->bytes)) {
        read_foreign(load, error);
        if (load->import == NULL)
            pb_prefix_path(error, load->path);
    } else if ((load->draft = parse_draft(load->bytes)) != NULL) {
        g_clear_pointer(&load->bytes, g_bytes_unref);
    } else {
        load->config = pb_config_load(load->path, NULL, &load->was_panel, error);
    }
}

static void load_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Load *load = data;
    GError *error = NULL;
    if (load->path != NULL) {
        read_any_file(load, &error);
    } else if (load->text != NULL) {
        load->bytes = g_bytes_new(load->text, strlen(load->text));
        read_foreign(load, &error);
    } else {
        if (load->catalog == NULL)
            load->catalog = pb_catalog_new();
        g_autoptr(PbPanel) panel = pb_catalog_load(load->catalog, load->id, &error);
        load->config = panel != NULL ? pb_config_new_recommended(panel) : NULL;
    }
    pb_task_return_outcome(task, error);
}

/* FALSE if what was read is no matter for the editor or the Import dialog. */
static gboolean hand_on(PbWindow *window, Load *load, const GError *error)
{
    g_autofree char *name = load->path != NULL ? g_filename_display_basename(load->path) : NULL;
    if (load->is_datasheet && load->bytes != NULL) {
        pb_import_dialog_close(window);
        pb_read_datasheet(window, load->bytes, name);
    } else if (load->draft != NULL) {
        pb_edit_panel(window, load->draft, load->bytes, name);
    } else if (load->text != NULL) {
        pb_import_dialog_present_text(window, load->text);
    } else if (load->import != NULL || load->for_import) {
        pb_import_dialog_present_result(window, name, g_steal_pointer(&load->import), error);
    } else {
        return FALSE;
    }
    return TRUE;
}

static void on_loaded(GObject *window, GAsyncResult *result, gpointer user_data)
{
    Load *load = g_task_get_task_data(G_TASK(result));
    if (g_object_get_data(window, LATEST_LOAD) != load || !gtk_widget_get_visible(GTK_WIDGET(window)))
        return;

    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    Flow *flow = flow_new(PB_WINDOW(window), load->outcome);
    if (hand_on(PB_WINDOW(window), load, error)) {
        flow_finish(flow, FALSE);
        return;
    }
    flow->next = g_steal_pointer(&load->config);
    if (flow->next == NULL) {
        pb_show_error(GTK_WIDGET(window), _("Could Not Open File"), error->message);
        flow_finish(flow, FALSE);
        return;
    }
    /* Saving must never write a configuration over a panel file. */
    flow->next_path = load->was_panel ? NULL : g_strdup(load->path);
    ask(flow);
}

static void start_load(PbWindow *window, Load wanted)
{
    Load *load = g_memdup2(&wanted, sizeof wanted);
    g_object_set_data(G_OBJECT(window), LATEST_LOAD, load);
    pb_run_in_thread(window, load_in_thread, load, (GDestroyNotify)load_free, on_loaded, NULL);
}

void pb_open_file(PbWindow *window, const char *path, PbOutcome outcome)
{
    start_load(window, (Load){.path = g_strdup(path), .outcome = outcome});
}

void pb_import_from_file(PbWindow *window, const char *path)
{
    start_load(window, (Load){.path = g_strdup(path), .for_import = TRUE});
}

void pb_open_datasheet(PbWindow *window, const char *path)
{
    start_load(window, (Load){.path = g_strdup(path), .is_datasheet = TRUE});
}

void pb_open_text(PbWindow *window, const char *text)
{
    start_load(window, (Load){.text = g_strdup(text)});
}

void pb_open_loaded_panel(PbWindow *window, PbPanel *panel)
{
    Flow *flow = flow_new(window, NULL);
    flow->next = pb_config_new_recommended(panel);
    ask(flow);
}

void pb_open_panel(PbWindow *window, PbCatalog *catalog, const char *id, PbOutcome outcome)
{
    start_load(window, (Load){.id = g_strdup(id),
                              .catalog = catalog != NULL ? pb_catalog_ref(catalog) : NULL,
                              .outcome = outcome});
}
