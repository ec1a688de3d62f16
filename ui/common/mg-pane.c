#include "common/mg-pane.h"

typedef struct {
    MgWorkspace *workspace;
} MgPanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(MgPane, mg_pane, GTK_TYPE_BOX)

enum {
    PROP_WORKSPACE = 1,
    N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

static void refresh_if_due(MgPane *self)
{
    const MgPaneClass *class = MG_PANE_GET_CLASS(self);
    GtkWidget *widget = GTK_WIDGET(self);
    if (class->refresh && mg_pane_get_workspace(self) &&
        (class->follows_while_hidden ? gtk_widget_get_root(widget) != NULL
                                     : gtk_widget_get_mapped(widget)))
        class->refresh(self);
}

static void mg_pane_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(mg_pane_parent_class)->map(widget);
    if (!MG_PANE_GET_CLASS(widget)->follows_while_hidden)
        refresh_if_due(MG_PANE(widget));
}

static void mg_pane_root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(mg_pane_parent_class)->root(widget);
    refresh_if_due(MG_PANE(widget));
}

static void mg_pane_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    if (id == PROP_WORKSPACE)
        g_value_set_object(value, mg_pane_get_workspace(object));
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void mg_pane_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    if (id == PROP_WORKSPACE)
        mg_pane_set_workspace(MG_PANE(object), g_value_get_object(value));
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

/* Not in dispose: children may still commit an edit as they lose the focus. */
static void mg_pane_finalize(GObject *object)
{
    MgPanePrivate *private = mg_pane_get_instance_private(MG_PANE(object));
    g_clear_object(&private->workspace);
    G_OBJECT_CLASS(mg_pane_parent_class)->finalize(object);
}

static void mg_pane_class_init(MgPaneClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->finalize = mg_pane_finalize;
    object_class->get_property = mg_pane_get_property;
    object_class->set_property = mg_pane_set_property;
    GTK_WIDGET_CLASS(class)->map = mg_pane_map;
    GTK_WIDGET_CLASS(class)->root = mg_pane_root;
    properties[PROP_WORKSPACE] =
        g_param_spec_object("workspace", NULL, NULL, MG_TYPE_WORKSPACE,
                            G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);
}

static void mg_pane_init(MgPane *self)
{
}

MgWorkspace *mg_pane_get_workspace(gpointer pane)
{
    const MgPanePrivate *private = mg_pane_get_instance_private(pane);
    return private->workspace;
}

void mg_pane_set_workspace(MgPane *self, MgWorkspace *workspace)
{
    g_return_if_fail(MG_IS_PANE(self));
    MgPanePrivate *private = mg_pane_get_instance_private(self);
    if (private->workspace == workspace)
        return;
    g_return_if_fail(MG_IS_WORKSPACE(workspace) && !private->workspace);
    private->workspace = g_object_ref(workspace);
    /* Notifications wait while an object is set up, and the bound panes must not. */
    GParamSpec *spec = properties[PROP_WORKSPACE];
    G_OBJECT_GET_CLASS(self)->dispatch_properties_changed(G_OBJECT(self), 1, &spec);
    if (MG_PANE_GET_CLASS(self)->bind)
        MG_PANE_GET_CLASS(self)->bind(self, workspace);
    g_signal_connect_object(workspace, "changed", G_CALLBACK(refresh_if_due), self,
                            G_CONNECT_SWAPPED);
    refresh_if_due(self);
}

MgDocument *mg_pane_get_document(gpointer pane)
{
    return mg_workspace_get_document(mg_pane_get_workspace(pane));
}

const MgProject *mg_pane_get_project(gpointer pane)
{
    return mg_workspace_get_project(mg_pane_get_workspace(pane));
}

const MgStudy *mg_pane_get_study(gpointer pane)
{
    return mg_workspace_get_study(mg_pane_get_workspace(pane));
}
