#include "app/device/bench.h"

struct _PbBench {
    GObject parent_instance;
    PbDocument *document;
};

G_DEFINE_FINAL_TYPE(PbBench, pb_bench, G_TYPE_OBJECT)

static void pb_bench_dispose(GObject *object)
{
    g_clear_object(&PB_BENCH(object)->document);
    G_OBJECT_CLASS(pb_bench_parent_class)->dispose(object);
}

static void pb_bench_class_init(PbBenchClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = pb_bench_dispose;
}

static void pb_bench_init(PbBench *self) {}

PbBench *pb_bench_new(PbDocument *document)
{
    PbBench *self = g_object_new(PB_TYPE_BENCH, NULL);
    self->document = g_object_ref(document);
    return self;
}

void pb_bench_attach(PbBench *self, GtkApplicationWindow *window, GtkBox *controls, AdwViewStack *pages) {}

void pb_bench_close_async(PbBench *self, GAsyncReadyCallback callback, gpointer user_data)
{
    g_autoptr(GTask) task = g_task_new(self, NULL, callback, user_data);
    g_task_return_boolean(task, TRUE);
}
