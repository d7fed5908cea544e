#include "app/sheet/sheet-view.h"

#include "app/sheet/pdf-view.h"
#include "app/sheet/text-view.h"
#include "datasheet/datasheet.h"

GtkWidget *pb_sheet_view_new(GBytes *source)
{
    return pb_is_pdf(source) ? pb_pdf_view_new(source) : pb_text_view_new(source);
}

/* Empty unless the entry has four numbers. */
static graphene_rect_t box_of(JsonObject *entry)
{
    JsonNode *node = pb_json_lookup(entry, "box");
    JsonArray *array = node != NULL && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
    float edges[4] = {0};
    if (array == NULL || json_array_get_length(array) != G_N_ELEMENTS(edges))
        return *graphene_rect_zero();
    for (guint i = 0; i < G_N_ELEMENTS(edges); i++) {
        JsonNode *edge = json_array_get_element(array, i);
        edges[i] = JSON_NODE_HOLDS_VALUE(edge) ? (float)json_node_get_double(edge) : 0;
    }
    return GRAPHENE_RECT_INIT(edges[0], edges[1], edges[2] - edges[0], edges[3] - edges[1]);
}

void pb_sheet_view_show(GtkWidget *view, JsonObject *entry)
{
    g_autoptr(JsonObject) remark = entry != NULL ? json_object_ref(entry) : json_object_new();
    g_autoptr(GError) error = NULL;
    PbJsonReader reader = {.object = remark, .error = &error};
    double number = pb_json_read_whole(&reader, "page", 1, G_MAXINT);
    int page = number >= 1 ? (int)number : 0;
    graphene_rect_t box = box_of(remark);
    if (PB_IS_PDF_VIEW(view))
        pb_pdf_view_show(PB_PDF_VIEW(view), page, &box);
    else
        pb_text_view_show(PB_TEXT_VIEW(view), page, pb_json_read_string(&reader, "text"));
}
