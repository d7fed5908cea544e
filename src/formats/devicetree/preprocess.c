#include "formats/devicetree/syntax.h"

#define MAX_MACRO_DEPTH 32
/* Bytes of macro bodies: for one use, and for the whole text. Past either, a macro stays as its name. */
#define MAX_USE_COST 65536
#define MAX_TOTAL_COST (8L * 1024 * 1024)

typedef enum {
    NO,
    YES,
    UNDECIDED /* it turns on a macro that another file or the command line may define */
} Truth;

typedef struct {
    char *body; /* NULL if it takes arguments, or its value is undecided */
    gsize length;
    Truth defined;
    gboolean expanding;
} Macro;

typedef struct {
    Truth active, taken; /* this branch; any branch so far */
    const char *condition;
} Branch;

typedef struct {
    PbDtTree *tree;
    GHashTable *macros;
    GArray *branches; /* never empty: the first stands for the whole text */
    gssize use_budget, total_budget;
} Preprocessor;

static void macro_free(gpointer data)
{
    g_free(((Macro *)data)->body);
    g_free(data);
}

/* Of the string or character at `at`, or 1. */
static gsize literal_length(const char *at)
{
    if (at[0] == '\'' && at[1] && at[1] != '\n' && at[2] == '\'')
        return 3;
    return at[0] == '"' ? pb_dt_string_length(at) : 1;
}

static char *strip_comments(const char *at)
{
    GString *out = g_string_new(NULL);
    while (*at) {
        if (at[0] == '\\' && at[1] == '\n') {
            at += 2;
        } else if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            for (at += 2; *at && !(at[0] == '*' && at[1] == '/');)
                at++;
            at += *at ? 2 : 0;
            g_string_append_c(out, ' ');
        } else {
            gsize length = literal_length(at);
            g_string_append_len(out, at, (gssize)length);
            at += length;
        }
    }
    return g_string_free(out, FALSE);
}

static Macro *find_macro(const Preprocessor *cpp, const char *word, gsize length)
{
    if (length == 0 || g_ascii_isdigit(*word) || g_hash_table_size(cpp->macros) == 0)
        return NULL;
    g_autofree char *name = g_strndup(word, length);
    return g_hash_table_lookup(cpp->macros, name);
}

static void expand(Preprocessor *cpp, const char *at, GString *out, int depth)
{
    while (*at) {
        gsize length = pb_dt_word_length(at);
        Macro *macro = find_macro(cpp, at, length);
        length = length ? length : literal_length(at);
        if (depth == 0)
            cpp->use_budget = MAX_USE_COST;
        gsize start = out->len;
        gboolean expands = macro && macro->body && !macro->expanding && depth < MAX_MACRO_DEPTH &&
                           cpp->use_budget > 0 && cpp->total_budget > 0;
        if (expands) {
            cpp->use_budget -= (gssize)macro->length + 1;
            cpp->total_budget -= (gssize)macro->length + 1;
            macro->expanding = TRUE;
            expand(cpp, macro->body, out, depth + 1);
            macro->expanding = FALSE;
        }
        if (!expands || cpp->use_budget <= 0)
            g_string_append_len(g_string_truncate(out, start), at, (gssize)length);
        at += length;
    }
}

static Branch *innermost(const Preprocessor *cpp)
{
    return &g_array_index(cpp->branches, Branch, cpp->branches->len - 1);
}

static Truth negate(Truth truth)
{
    return truth == UNDECIDED ? UNDECIDED : truth == YES ? NO : YES;
}

static Truth both(Truth a, Truth b)
{
    return a == NO || b == NO ? NO : MAX(a, b);
}

static Truth is_defined(const Preprocessor *cpp, const char *at)
{
    pb_dt_skip_space(&at);
    const Macro *macro = find_macro(cpp, at, pb_dt_word_length(at));
    return macro ? macro->defined : UNDECIDED;
}

static Truth evaluate(Preprocessor *cpp, const char *at)
{
    g_autoptr(GString) known = g_string_new("(");
    while (*at) {
        gsize length = MAX(pb_dt_word_length(at), 1);
        if (length == strlen("defined") && pb_dt_accept(&at, "defined")) {
            if (pb_dt_accept(&at, "("))
                g_string_append_c(known, '(');
            pb_dt_skip_space(&at);
            Truth defined = is_defined(cpp, at);
            if (defined == UNDECIDED)
                return UNDECIDED;
            g_string_append(known, defined == YES ? " 1 " : " 0 ");
            length = pb_dt_word_length(at);
        } else {
            g_string_append_len(known, at, (gssize)length);
        }
        at += length;
    }
    g_autoptr(GString) expression = g_string_new(NULL);
    expand(cpp, g_string_append_c(known, ')')->str, expression, 0);
    g_autofree char *problem = NULL;
    guint64 value;
    at = expression->str;
    /* The preprocessor's arithmetic is signed and dtc's is not; they agree while nothing is negative. */
    if (strpbrk(at, "-~") || !pb_dt_read_integer(&at, &value, &problem))
        return UNDECIDED;
    return value ? YES : NO;
}

static void define(Preprocessor *cpp, const char *at, Truth defined)
{
    pb_dt_skip_space(&at);
    gsize length = pb_dt_word_length(at);
    const Macro *before = find_macro(cpp, at, length);
    Macro *macro = g_new0(Macro, 1);
    macro->defined = innermost(cpp)->active == YES ? defined : UNDECIDED;
    if (defined == YES && at[length] != '(')
        macro->body = g_strstrip(g_strdup(at + length));
    if (macro->defined == UNDECIDED && before && g_strcmp0(before->body, macro->body) != 0)
        g_clear_pointer(&macro->body, g_free);
    macro->length = macro->body ? strlen(macro->body) : 0;
    g_hash_table_replace(cpp->macros, g_strndup(at, length), macro);
}

/* An include guard, or a default value: "#ifndef NAME" with "#define NAME" on the next line. */
static gboolean is_guard(const char *name, const char *next_line)
{
    pb_dt_skip_space(&name);
    gsize length = pb_dt_word_length(name);
    if (!pb_dt_accept(&next_line, "#define"))
        return FALSE;
    pb_dt_skip_space(&next_line);
    return pb_dt_word_length(next_line) == length && strncmp(name, next_line, length) == 0;
}

static void enter_branch(Preprocessor *cpp, Truth truth, const char *line)
{
    Branch *branch = innermost(cpp);
    const Branch *outer = branch - 1;
    branch->active = both(outer->active, both(negate(branch->taken), truth));
    branch->taken = negate(both(negate(branch->taken), negate(truth)));
    if (truth == UNDECIDED) {
        g_autofree char *shown = g_utf8_make_valid(line, (gssize)strnlen(line, 80));
        branch->condition = g_string_chunk_insert(cpp->tree->texts, g_strstrip(shown));
    }
}

static void open_condition(Preprocessor *cpp, Truth truth, const char *line)
{
    Branch branch = {.taken = NO, .condition = innermost(cpp)->condition};
    g_array_append_val(cpp->branches, branch);
    enter_branch(cpp, truth, line);
}

/* FALSE for any other line, such as that of "#address-cells". */
static gboolean run_directive(Preprocessor *cpp, const char *line, const char *next_line)
{
    const char *at = line;
    if (!pb_dt_accept(&at, "#"))
        return FALSE;
    pb_dt_skip_space(&at);
    g_autofree char *word = g_strndup(at, pb_dt_word_length(at));
    at += strlen(word);
    if (*at == '-' || *at == ',')
        return FALSE;
    gboolean skipping = innermost(cpp)->active == NO, nested = cpp->branches->len > 1;

    if (g_str_equal(word, "if")) {
        open_condition(cpp, evaluate(cpp, at), line);
    } else if (g_str_equal(word, "ifdef")) {
        open_condition(cpp, is_defined(cpp, at), line);
    } else if (g_str_equal(word, "ifndef")) {
        Truth truth = negate(is_defined(cpp, at));
        open_condition(cpp, truth == UNDECIDED && is_guard(at, next_line) ? YES : truth, line);
    } else if (nested && (g_str_equal(word, "elif") || g_str_equal(word, "else"))) {
        enter_branch(cpp, g_str_equal(word, "else") ? YES : evaluate(cpp, at), line);
    } else if (nested && g_str_equal(word, "endif")) {
        g_array_set_size(cpp->branches, cpp->branches->len - 1);
    } else if (!skipping && (g_str_equal(word, "define") || g_str_equal(word, "undef"))) {
        define(cpp, at, g_str_equal(word, "define") ? YES : NO);
    } else if (!skipping && g_str_equal(word, "include")) {
        cpp->tree->has_includes = TRUE;
    } else if (strpbrk(at, "=;")) {
        return FALSE;
    }
    return TRUE;
}

char *pb_dt_preprocess(PbDtTree *tree, const char *text, GArray *regions)
{
    g_autoptr(GHashTable) macros = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, macro_free);
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    Branch whole = {.active = YES};
    g_array_append_val(branches, whole);
    Preprocessor cpp = {.tree = tree, .macros = macros, .branches = branches, .total_budget = MAX_TOTAL_COST};

    g_autofree char *lines = strip_comments(text);
    GString *out = g_string_new(NULL);
    for (char *line = lines, *next; *line; line = next) {
        next = line + strcspn(line, "\n");
        if (*next)
            *next++ = '\0';
        if (run_directive(&cpp, line, next)) {
            const Branch *branch = innermost(&cpp);
            PbDtRegion region = {out->len, branch->active == UNDECIDED ? branch->condition : NULL};
            g_array_append_val(regions, region);
        } else if (innermost(&cpp)->active != NO) {
            expand(&cpp, line, out, 0);
        }
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}
