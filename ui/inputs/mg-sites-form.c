#include "inputs/mg-sites-form.h"

#include "base/mg-decimal.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-add-sites.h"

#include <glib/gi18n-lib.h>

enum {
    NAME,
    SHARE,
    SHIP_TIME,
    N_FIELDS
};

enum {
    FIRST_ROWS = 3
};

struct _MgSitesForm {
    MgForm parent_instance;
    GtkGrid *grid;
    GtkLabel *ship_title;
    int n_rows; /* below the titles */
};

G_DEFINE_FINAL_TYPE(MgSitesForm, mg_sites_form, MG_TYPE_FORM)

static const char *get_text(const MgSitesForm *self, int row, int field)
{
    return gtk_editable_get_text(GTK_EDITABLE(gtk_grid_get_child_at(self->grid, field, row + 1)));
}

static gboolean is_blank(const MgSitesForm *self, int row)
{
    return !*get_text(self, row, NAME) && !*get_text(self, row, SHARE) &&
           !*get_text(self, row, SHIP_TIME);
}

/* Returns (transfer none) the field's text, with a number in the user's locale made plain. */
static const char *read_field(const MgSitesForm *self, int row, int field, GPtrArray *texts)
{
    char *text = g_strstrip(g_strdup(get_text(self, row, field)));
    g_ptr_array_add(texts, text);
    MgCell cell = mg_cell_from_typing(text);
    if (field == NAME || !mg_cell_is_number(cell))
        return text;
    gboolean is_percent = g_str_has_suffix(text, "%");
    char plain[MG_DECIMAL_SIZE];
    mg_decimal_write(cell.number * (is_percent ? 100 : 1), plain);
    g_ptr_array_add(texts, g_strconcat(plain, is_percent ? "%" : "", NULL));
    return texts->pdata[texts->len - 1];
}

static gboolean apply(MgForm *form, MgProject *project, GError **error)
{
    const MgSitesForm *self = MG_SITES_FORM(form);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autofree MgNewBase *bases = g_new(MgNewBase, self->n_rows);
    gsize n_bases = 0;
    for (int row = 0; row < self->n_rows; row++) {
        if (is_blank(self, row))
            continue;
        MgNewBase *base = &bases[n_bases++];
        *base = (MgNewBase){read_field(self, row, NAME, texts), read_field(self, row, SHARE, texts),
                            read_field(self, row, SHIP_TIME, texts)};
    }
    return n_bases > 0 && mg_edit_add_sites(project, bases, n_bases, error);
}

static void add_row(MgSitesForm *self);

static void on_changed(MgSitesForm *self)
{
    if (!is_blank(self, self->n_rows - 1))
        add_row(self);
    mg_form_check(MG_FORM(self));
}

static void add_row(MgSitesForm *self)
{
    const char *const titles[] = {_("Base"), _("Share of demand"), _("Ship time")};
    const char *const examples[] = {_("North"), "40%", "2"};
    self->n_rows++;
    for (int field = 0; field < N_FIELDS; field++) {
        GtkWidget *entry = g_object_new(
            GTK_TYPE_ENTRY, "width-chars", 8, "max-width-chars", 8, "hexpand", field == NAME,
            "xalign", field == NAME ? 0.0 : 1.0, "activates-default", TRUE, "placeholder-text",
            self->n_rows == 1 ? examples[field] : NULL, NULL);
        g_autofree char *name = g_strdup_printf("%s %d", titles[field], self->n_rows);
        mg_widget_set_name(entry, name);
        g_signal_connect_object(entry, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
        gtk_grid_attach(self->grid, entry, field, self->n_rows, 1, 1);
    }
}

static void mg_sites_form_class_init(MgSitesFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_FORM_CLASS(class)->apply = apply;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-sites-form.ui");
    gtk_widget_class_bind_template_child(widget_class, MgSitesForm, grid);
    gtk_widget_class_bind_template_child(widget_class, MgSitesForm, ship_title);
}

static void mg_sites_form_init(MgSitesForm *self)
{
    mg_widget_init_template(self);
    while (self->n_rows < FIRST_ROWS)
        add_row(self);
}

void mg_sites_form_ask(MgPane *near)
{
    MgSitesForm *self =
        g_object_new(MG_TYPE_SITES_FORM, "workspace", mg_pane_get_workspace(near), NULL);
    gboolean in_days = mg_table_ships_in_days(mg_pane_get_project(near)->items);
    gtk_label_set_text(self->ship_title, in_days ? _("Days to ship") : _("Ship time"));
    mg_form_present(MG_FORM(self), GTK_WIDGET(near), _("Add Bases"),
                    in_days ? _("Each part’s demand is shared among the bases. Its lead time and "
                                "today’s stock become the depot’s.")
                            : _("Each part’s demand is shared among the bases. Its lead time and "
                                "today’s stock become the depot’s. Give ship times in the unit of "
                                "the lead time."));
}
