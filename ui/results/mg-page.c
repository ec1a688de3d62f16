#include "results/mg-page.h"

G_DEFINE_ABSTRACT_TYPE(MgPage, mg_page, MG_TYPE_PANE)

static void mg_page_class_init(MgPageClass *class)
{
}

static void mg_page_init(MgPage *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

gboolean mg_page_applies(MgPage *self)
{
    return !MG_PAGE_GET_CLASS(self)->applies || MG_PAGE_GET_CLASS(self)->applies(self);
}

const MgStudy *mg_page_get_answered_study(gpointer page)
{
    const MgStudy *study = mg_pane_get_study(page);
    return study && study->efficient ? study : NULL;
}
