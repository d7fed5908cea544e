#include "formats/devicetree/tree.h"

#include <string.h>

static void merge(PbDtTree *tree, PbDtNode *from, PbDtNode *into)
{
    if (from->properties) {
        GHashTableIter iter;
        gpointer name, property;
        g_hash_table_iter_init(&iter, from->properties);
        while (g_hash_table_iter_next(&iter, &name, &property)) {
            g_hash_table_iter_steal(&iter);
            pb_dt_set(tree, into, name, property);
            g_free(name);
        }
    }
    from->merged_into = into;
    for (guint i = 0; i < from->children->len && !tree->overflowed; i++) {
        PbDtNode *child = from->children->pdata[i];
        if (child->deleted)
            continue;
        PbDtNode *twin = pb_dt_child(into, child->name);
        merge(tree, child, twin ? twin : pb_dt_add_child(tree, into, child->name));
    }
}

/* A compiled overlay lists the uses of each outside label as "path:property:offset". */
static void restore_label(const char *label, const PbDtProperty *uses, PbDtTree *tree)
{
    g_autofree char *valid = g_utf8_make_valid(label, (gssize)strnlen(label, 256));
    const char *text = (const char *)uses->bytes->data;
    for (gsize at = 0; at < uses->bytes->len;) {
        g_autofree char *use = g_strndup(text + at, strnlen(text + at, uses->bytes->len - at));
        at += strlen(use) + 1;
        g_auto(GStrv) parts = g_strsplit(use, ":", 3);
        if (g_strv_length(parts) != 3 || !g_str_equal(parts[2], "0"))
            continue;
        PbDtProperty *property = pb_dt_get(pb_dt_find(tree, parts[0]), parts[1]);
        if (property && !property->reference)
            property->reference = g_strdup(valid);
    }
}

static PbDtNode *open_target(PbDtTree *tree, const PbDtNode *fragment)
{
    const PbDtProperty *target = pb_dt_get(fragment, "target");
    const char *path = pb_dt_get_string(fragment, "target-path");
    if (target && target->reference)
        return pb_dt_open(tree, target->reference);
    return path && path[0] ? pb_dt_open(tree, path) : pb_dt_follow(tree, fragment, "target");
}

void pb_dt_apply_fragments(PbDtTree *tree)
{
    const PbDtNode *fixups = pb_dt_child(tree->root, "__fixups__");
    if (fixups && fixups->properties)
        g_hash_table_foreach(fixups->properties, (GHFunc)restore_label, tree);

    /* These repeat the names of real nodes and properties. */
    static const char *const tables[] = {"__fixups__", "__local_fixups__", "__symbols__", "__overrides__",
                                         "aliases"};
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        PbDtNode *table = pb_dt_child(tree->root, tables[i]);
        if (table)
            table->deleted = TRUE;
    }

    guint n_fragments = tree->root->children->len;
    for (guint i = 0; i < n_fragments && !tree->overflowed; i++) {
        const PbDtNode *fragment = tree->root->children->pdata[i];
        PbDtNode *contents = fragment->deleted ? NULL : pb_dt_child(fragment, "__overlay__");
        PbDtNode *target = contents ? open_target(tree, fragment) : NULL;
        const PbDtNode *above = target;
        while (above && above != fragment)
            above = above->parent;
        if (!target || above) /* a fragment cannot be merged into itself */
            continue;
        contents->deleted = TRUE;
        merge(tree, contents, target);
    }
}
