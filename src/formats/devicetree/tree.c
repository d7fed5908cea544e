#include "formats/devicetree/tree.h"

#include <string.h>

PbDtProperty *pb_dt_property_new(void)
{
    PbDtProperty *property = g_new0(PbDtProperty, 1);
    property->bytes = g_byte_array_new();
    return property;
}

void pb_dt_property_free(PbDtProperty *property)
{
    g_byte_array_unref(property->bytes);
    g_free(property->reference);
    g_free(property->problem);
    g_free(property);
}

static void node_free(gpointer data)
{
    PbDtNode *node = data;
    g_ptr_array_unref(node->children);
    g_clear_pointer(&node->child_by_name, g_hash_table_unref);
    g_clear_pointer(&node->properties, g_hash_table_unref);
    g_free(node);
}

static PbDtNode *node_new(PbDtTree *tree, PbDtNode *parent, const char *name)
{
    PbDtNode *node = g_new0(PbDtNode, 1);
    node->name = g_string_chunk_insert(tree->texts, name);
    node->parent = parent;
    node->depth = parent ? parent->depth + 1 : 0;
    node->children = g_ptr_array_new();
    g_ptr_array_add(tree->nodes, node);
    if (++tree->n_items > PB_DT_MAX_ITEMS || node->depth > PB_DT_MAX_DEPTH)
        tree->overflowed = TRUE;
    return node;
}

PbDtTree *pb_dt_tree_new(void)
{
    PbDtTree *tree = g_new0(PbDtTree, 1);
    tree->nodes = g_ptr_array_new_with_free_func(node_free);
    tree->labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    tree->phandles = g_hash_table_new(NULL, NULL);
    tree->texts = g_string_chunk_new(4096);
    tree->top = node_new(tree, NULL, "");
    tree->root = pb_dt_add_child(tree, tree->top, "/");
    return tree;
}

void pb_dt_tree_free(PbDtTree *tree)
{
    g_ptr_array_unref(tree->nodes);
    g_hash_table_unref(tree->labels);
    g_hash_table_unref(tree->phandles);
    g_string_chunk_free(tree->texts);
    g_free(tree);
}

PbDtNode *pb_dt_add_child(PbDtTree *tree, PbDtNode *parent, const char *name)
{
    PbDtNode *node = node_new(tree, parent, name);
    if (!parent->child_by_name)
        parent->child_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    const PbDtNode *before = g_hash_table_lookup(parent->child_by_name, name);
    if (before && before->deleted) {
        node->index = before->index;
        parent->children->pdata[node->index] = node;
    } else {
        node->index = parent->children->len;
        g_ptr_array_add(parent->children, node);
    }
    g_hash_table_replace(parent->child_by_name, (gpointer)node->name, node);
    return node;
}

void pb_dt_set(PbDtTree *tree, PbDtNode *node, const char *name, PbDtProperty *property)
{
    if (!node->properties)
        node->properties =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)pb_dt_property_free);
    if ((g_str_equal(name, "phandle") || g_str_equal(name, "linux,phandle")) && property->bytes->len == 4 &&
        !property->reference)
        g_hash_table_replace(tree->phandles, GUINT_TO_POINTER(pb_dt_cell(property, 0)), node);
    g_hash_table_replace(node->properties, g_strdup(name), property);
    if (++tree->n_items > PB_DT_MAX_ITEMS)
        tree->overflowed = TRUE;
}

PbDtNode *pb_dt_child(const PbDtNode *node, const char *name)
{
    PbDtNode *child = node && node->child_by_name ? g_hash_table_lookup(node->child_by_name, name) : NULL;
    return child && !child->deleted ? child : NULL;
}

/* Where a node that was once named is now; NULL if it has been deleted. */
static PbDtNode *surviving(PbDtNode *node)
{
    for (int hops = 0; node && node->merged_into && hops < PB_DT_MAX_DEPTH; hops++)
        node = node->merged_into;
    for (const PbDtNode *above = node; above; above = above->parent)
        if (above->deleted)
            return NULL;
    return node;
}

PbDtNode *pb_dt_find(const PbDtTree *tree, const char *reference)
{
    if (reference[0] != '/')
        return surviving(g_hash_table_lookup(tree->labels, reference));
    g_auto(GStrv) names = g_strsplit(reference, "/", PB_DT_MAX_DEPTH + 2);
    PbDtNode *node = tree->root;
    for (char **name = names; *name; name++)
        if (**name)
            node = pb_dt_child(node, *name);
    return node;
}

static PbDtNode *open_child(PbDtTree *tree, PbDtNode *parent, const char *name)
{
    PbDtNode *child = pb_dt_child(parent, name);
    return child ? child : pb_dt_add_child(tree, parent, name);
}

PbDtNode *pb_dt_open(PbDtTree *tree, const char *reference)
{
    PbDtNode *node = pb_dt_find(tree, reference);
    if (node)
        return node;
    if (reference[0] != '/') {
        g_autofree char *name = g_strconcat("&", reference, NULL);
        node = open_child(tree, tree->top, name);
        g_hash_table_replace(tree->labels, g_strdup(reference), node);
        return node;
    }
    g_auto(GStrv) names = g_strsplit(reference, "/", PB_DT_MAX_DEPTH + 2);
    node = tree->root;
    for (char **name = names; *name; name++)
        if (**name)
            node = open_child(tree, node, *name);
    return node;
}

PbDtProperty *pb_dt_get(const PbDtNode *node, const char *name)
{
    return node && node->properties ? g_hash_table_lookup(node->properties, name) : NULL;
}

const char *pb_dt_get_string(const PbDtNode *node, const char *name)
{
    const PbDtProperty *property = pb_dt_get(node, name);
    if (!property || property->problem || property->bytes->len == 0)
        return NULL;
    /* The bound keeps a huge value from being scanned once for each timing that asks. */
    const char *text = (const char *)property->bytes->data;
    return memchr(text, 0, MIN(property->bytes->len, 1024)) && g_utf8_validate(text, -1, NULL) ? text : NULL;
}

guint32 pb_dt_cell(const PbDtProperty *property, guint index)
{
    guint32 cell;
    memcpy(&cell, property->bytes->data + index * sizeof cell, sizeof cell);
    return GUINT32_FROM_BE(cell);
}

gboolean pb_dt_get_cell(const PbDtNode *node, const char *name, guint32 *cell)
{
    const PbDtProperty *property = pb_dt_get(node, name);
    if (!property || property->problem || property->reference || property->bytes->len < 4)
        return FALSE;
    *cell = pb_dt_cell(property, 0);
    return TRUE;
}

PbDtNode *pb_dt_follow(const PbDtTree *tree, const PbDtNode *node, const char *name)
{
    const PbDtProperty *property = pb_dt_get(node, name);
    if (property && property->reference && !property->problem)
        return pb_dt_find(tree, property->reference);
    guint32 phandle;
    if (pb_dt_get_cell(node, name, &phandle) && property && property->bytes->len == 4)
        return surviving(g_hash_table_lookup(tree->phandles, GUINT_TO_POINTER(phandle)));
    const char *path = pb_dt_get_string(node, name);
    return path && path[0] == '/' ? pb_dt_find(tree, path) : NULL;
}

char *pb_dt_path(const PbDtNode *node)
{
    g_autoptr(GString) path = g_string_new(NULL);
    for (; node; node = node->parent) {
        if (!node->name[0])
            continue;
        if (path->len && !g_str_equal(node->name, "/"))
            g_string_prepend_c(path, '/');
        g_string_prepend_len(path, node->name, (gssize)strnlen(node->name, 128));
    }
    return g_utf8_make_valid(path->str, -1);
}
