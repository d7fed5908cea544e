/* The small tree that both compiled device trees and their source are read into. */
#pragma once

#include <glib.h>

#define PB_DT_MAX_DEPTH 64
#define PB_DT_MAX_ITEMS 500000 /* nodes and properties */

typedef struct {
    GByteArray *bytes;     /* as a compiled tree holds them */
    char *reference;       /* the first label or path that the value points to; may be NULL */
    char *problem;         /* a sentence on why the bytes are not to be trusted; may be NULL */
    const char *condition; /* the undecidable #if that it stands under; may be NULL */
    guint block;           /* the pair of braces that set it; 0 in a compiled tree */
    gboolean repeated;     /* within those braces, with another value */
} PbDtProperty;

typedef struct PbDtNode PbDtNode;
struct PbDtNode {
    const char *name; /* "&label" if the label is defined elsewhere; empty if the input does not name it */
    PbDtNode *parent;
    GPtrArray *children;       /* in order, deleted ones included */
    GHashTable *child_by_name; /* NULL while empty, as is the next */
    GHashTable *properties;
    PbDtNode *merged_into;
    const char *macro; /* an unexpanded one that stands where a property would; may be NULL */
    guint index, depth, block;
    gboolean deleted;
};

typedef struct {
    PbDtNode *top; /* holds the root, and the pieces whose place under it is unknown */
    PbDtNode *root;
    GPtrArray *nodes;
    GHashTable *labels, *phandles;
    GStringChunk *texts;
    guint n_items;
    gboolean overflowed; /* past one of the maxima: the tree is incomplete */
    gboolean has_includes;
} PbDtTree;

PbDtTree *pb_dt_tree_new(void);
void pb_dt_tree_free(PbDtTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbDtTree, pb_dt_tree_free)
PbDtProperty *pb_dt_property_new(void);
void pb_dt_property_free(PbDtProperty *property);

/* A new child, which takes the place of a deleted one of that name, as it does in dtc. */
PbDtNode *pb_dt_add_child(PbDtTree *tree, PbDtNode *parent, const char *name);
/* Takes the property. */
void pb_dt_set(PbDtTree *tree, PbDtNode *node, const char *name, PbDtProperty *property);
/* The node of a label, or of a path that starts with a slash. What is not there is made. */
PbDtNode *pb_dt_open(PbDtTree *tree, const char *reference);

/* These accept a NULL node, and give NULL or FALSE for what is absent or unreadable. */
PbDtNode *pb_dt_find(const PbDtTree *tree, const char *reference);
PbDtNode *pb_dt_child(const PbDtNode *node, const char *name);
PbDtProperty *pb_dt_get(const PbDtNode *node, const char *name);
/* The first, if it is a list. */
const char *pb_dt_get_string(const PbDtNode *node, const char *name);
gboolean pb_dt_get_cell(const PbDtNode *node, const char *name, guint32 *cell);
/* The node that a property points to, by label, path or phandle. */
PbDtNode *pb_dt_follow(const PbDtTree *tree, const PbDtNode *node, const char *name);

guint32 pb_dt_cell(const PbDtProperty *property, guint index);
/* For messages: "/panel/panel-timing", "&ldb/lvds-channel@0"; empty for a bare list of properties. */
char *pb_dt_path(const PbDtNode *node);
/* Merges each of an overlay's fragments into its target. */
void pb_dt_apply_fragments(PbDtTree *tree);
