#include "rules/mg-rule-sentence.h"

#include "base/mg-decimal.h"
#include "common/mg-item-picker.h"
#include "common/mg-widgets.h"
#include "document/mg-goal-text.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-keys.h"
#include "rules/mg-rule-subjects.h"
#include "text/mg-headcount.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct _MgRuleSentence {
    MgPane parent_instance;
    GtkWidget *limit, *quantity, *preposition, *group, *bound, *value, *unit;
    GtkWidget *link, *item, *relation, *other;
    GArray *rule; /* of one */
    gboolean is_typing;
};

G_DEFINE_FINAL_TYPE(MgRuleSentence, mg_rule_sentence, MG_TYPE_PANE)

enum {
    MOST_CHARACTERS = 26,
    SHORT_MENU = 4, /* entries of its last section */
};

static guint changed_signal;

const MgRule *mg_rule_sentence_get_rule(MgRuleSentence *self)
{
    return &g_array_index(self->rule, MgRule, 0);
}

static const MgTable *get_items(MgRuleSentence *self)
{
    return mg_pane_get_project(self)->items;
}

static char *name_quantity(const MgProject *project, MgQuantity quantity, const char *key)
{
    const MgTable *items = project->items;
    if (quantity == MG_QUANTITY_COST && mg_headcount_is_cost(project))
        return g_strdup(_("Staffing"));
    if (quantity != MG_QUANTITY_COLUMN)
        return g_strdup(quantity == MG_QUANTITY_COST    ? _("Spending")
                        : quantity == MG_QUANTITY_COUNT ? _("The number of items chosen")
                                                        : _("The number of units"));
    int column = mg_table_find_column(items, key);
    return g_strdup_printf(_("Total “%s”"), column < 0 ? key : mg_table_get_header(items, column));
}

static char *name_item(const MgTable *items, MgItemId item)
{
    gssize row = item ? mg_table_find_id(items, item, item - 1) : -1;
    return row >= 0 ? mg_words_item(items, (gsize)row)
                    : g_strdup(item ? _("A removed item") : _("Choose an item"));
}

static const char *name_kind(MgRuleKind kind)
{
    static const char *const names[] = {N_("at most"), N_("at least"), N_("depends on"),
                                        N_("cannot be combined with")};
    return _(names[kind]);
}

static const char *name_unit(MgRuleSentence *self, gboolean is_share)
{
    const char *unit = mg_pane_get_project(self)->g_unit;
    return is_share ? _("% of the budget") : unit ? unit : _("in all");
}

static void show_word(GtkWidget *button, const char *word)
{
    mg_label_set(gtk_menu_button_get_child(GTK_MENU_BUTTON(button)), word);
    mg_widget_set_name(button, word);
}

static void show_value(MgRuleSentence *self)
{
    const MgRule *rule = mg_rule_sentence_get_rule(self);
    MgNumberText number = mg_format_digits(rule->value * (rule->is_share ? 100 : 1), 12);
    int width = (int)CLAMP(g_utf8_strlen(number.text, -1) + 1, 5, 16);
    mg_entry_set(self->value, number.text);
    g_object_set(self->value, "width-chars", width, "max-width-chars", width, NULL);
    self->is_typing = FALSE;
}

static void show_limit(MgRuleSentence *self, const MgRule *rule)
{
    const MgProject *project = mg_pane_get_project(self);
    const MgTable *items = project->items;
    g_autofree char *quantity = name_quantity(project, rule->quantity, rule->key);
    gboolean is_cost = rule->quantity == MG_QUANTITY_COST;
    show_word(self->quantity, quantity);
    mg_label_set(self->preposition, is_cost && !mg_headcount_is_cost(project) ? _("on") : _("in"));
    show_word(self->group, rule->group ? rule->group : _("all groups"));
    gtk_widget_set_visible(self->group,
                           rule->group || mg_table_find_column(items, MG_KEY_GROUP) >= 0);
    show_word(self->bound, name_kind(rule->kind));
    show_word(self->unit, name_unit(self, rule->is_share));
    gtk_widget_set_visible(self->unit, is_cost);
    if (!self->is_typing)
        show_value(self);
}

static void show_link(MgRuleSentence *self, const MgRule *rule)
{
    g_autofree char *item = name_item(get_items(self), rule->item);
    g_autofree char *other = name_item(get_items(self), rule->other);
    show_word(self->item, item);
    show_word(self->relation, name_kind(rule->kind));
    show_word(self->other, other);
}

void mg_rule_sentence_set_rule(MgRuleSentence *self, const MgRule *rule)
{
    self->is_typing &= mg_rule_same_subject(rule, mg_rule_sentence_get_rule(self));
    mg_rules_set(self->rule, 0, rule);
    rule = mg_rule_sentence_get_rule(self);
    gtk_widget_set_visible(self->limit, !mg_rule_is_link(rule));
    gtk_widget_set_visible(self->link, mg_rule_is_link(rule));
    (mg_rule_is_link(rule) ? show_link : show_limit)(self, rule);
}

static gboolean mg_rule_sentence_grab_focus(GtkWidget *widget)
{
    MgRuleSentence *self = MG_RULE_SENTENCE(widget);
    const MgRule *rule = mg_rule_sentence_get_rule(self);
    return gtk_widget_grab_focus(!mg_rule_is_link(rule) ? self->value
                                 : rule->item           ? self->other
                                                        : self->item);
}

static void change(MgRuleSentence *self, MgRule rule)
{
    mg_rule_sentence_set_rule(self, &rule);
    if (!mg_rule_is_complete(mg_rule_sentence_get_rule(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    g_signal_emit(self, changed_signal, 0);
}

/* The limit. */

/* Returns NULL, or what is wrong. No share is above 100%, so a larger number is an amount. */
static const char *read_limit(const char *text, const MgStudy *study, MgRule *rule)
{
    double typed = mg_cell_from_typing(text).number;
    double number = rule->quantity == MG_QUANTITY_COST
                        ? mg_goal_fit_unit(typed, text, study, MG_GOAL_BUDGET)
                    : rule->quantity == MG_QUANTITY_COLUMN && study
                        ? mg_typed_fit_total(typed, text, study->project, rule->key)
                        : typed;
    gboolean is_percent = strchr(text, '%') && *text != '=';
    if (!isfinite(number))
        return _("Type the limit as a number, such as 40, 450k or 30%");
    if (is_percent && rule->quantity != MG_QUANTITY_COST)
        return study && mg_headcount_is_cost(study->project)
                   ? _("Only staffing can be a share of the budget")
                   : _("Only spending can be a share of the budget");
    rule->is_share = is_percent || (rule->is_share && typed <= 100);
    rule->value =
        rule->is_share && !is_percent ? mg_decimal_tidy(number / 100, fabs(number) / 100) : number;
    return rule->is_share && (rule->value < 0 || rule->value > 1)
               ? _("A share of the budget lies from 0% to 100%")
               : NULL;
}

static void on_typed(MgRuleSentence *self)
{
    self->is_typing = TRUE;
}

static void finish_typing(MgRuleSentence *self)
{
    if (!self->is_typing || !gtk_widget_get_root(GTK_WIDGET(self)))
        return;
    MgRule rule = *mg_rule_sentence_get_rule(self);
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->value));
    const char *complaint = read_limit(text, mg_pane_get_study(self), &rule);
    self->is_typing = FALSE;
    if (complaint && *text)
        mg_workspace_toast(mg_pane_get_workspace(self), "%s", complaint);
    if (complaint)
        show_value(self);
    else
        change(self, rule);
}

static gboolean on_key(MgRuleSentence *self, guint key)
{
    if (key != GDK_KEY_Escape || !self->is_typing)
        return FALSE;
    show_value(self);
    return TRUE;
}

/* The menus. */

static void choose_quantity(GtkWidget *widget, const char *action, GVariant *target)
{
    MgRuleSentence *self = MG_RULE_SENTENCE(widget);
    MgRule rule = *mg_rule_sentence_get_rule(self);
    int quantity = 0;
    g_variant_get(target, "(i&s)", &quantity, &rule.key);
    rule.quantity = quantity;
    rule.key = *rule.key ? rule.key : NULL;
    if (rule.is_share && rule.quantity != MG_QUANTITY_COST) {
        rule.value = mg_decimal_tidy(100 * rule.value, 100);
        rule.is_share = FALSE;
    }
    change(self, rule);
}

static void choose_group(GtkWidget *widget, const char *action, GVariant *name)
{
    MgRule rule = *mg_rule_sentence_get_rule(MG_RULE_SENTENCE(widget));
    const char *group = g_variant_get_string(name, NULL);
    rule.group = *group ? (char *)group : NULL;
    if (isnan(rule.value) && rule.quantity == MG_QUANTITY_COST)
        rule.is_share = mg_rule_prefers_share(mg_pane_get_project(widget), rule.group);
    change(MG_RULE_SENTENCE(widget), rule);
}

static void choose_kind(GtkWidget *widget, const char *action, GVariant *kind)
{
    MgRule rule = *mg_rule_sentence_get_rule(MG_RULE_SENTENCE(widget));
    rule.kind = g_variant_get_int32(kind);
    change(MG_RULE_SENTENCE(widget), rule);
}

/* The limit stays the same amount, where there is a budget to convert by. */
static void choose_unit(GtkWidget *widget, const char *action, GVariant *is_share)
{
    MgRuleSentence *self = MG_RULE_SENTENCE(widget);
    MgRule rule = *mg_rule_sentence_get_rule(self);
    const MgStudy *study = mg_pane_get_study(self);
    const MgAnswer *chosen = study ? mg_study_get_chosen(study) : NULL;
    double whole = study && study->aim.kind == MG_GOAL_BUDGET ? study->aim.value
                   : chosen                                   ? chosen->plan->total.g
                                                              : 0;
    if (!rule.is_share == !g_variant_get_boolean(is_share))
        return;
    rule.is_share = !rule.is_share;
    if (!isnan(rule.value) && rule.is_share)
        rule.value = whole > 0 ? CLAMP(round(1e4 * rule.value / whole) / 1e4, 0, 1) : 1;
    else if (!isnan(rule.value))
        rule.value = mg_decimal_tidy(rule.value * whole, fabs(whole));
    change(self, rule);
}

static void offer_quantity(GMenu *menu, const MgProject *project, MgQuantity quantity,
                           const char *key)
{
    g_autofree char *name = name_quantity(project, quantity, key);
    mg_menu_add_text(menu, name, "sentence.quantity", g_variant_new("(is)", quantity, key));
}

/* Where every item is a yes or a no, the units are the items chosen. */
static gboolean has_units(const MgProblem *problem)
{
    for (gsize item = 0; problem && item < problem->n_items; item++)
        if (!mg_terms_is_yes_or_no(problem, item))
            return TRUE;
    return !problem;
}

static void offer_quantities(GMenu *menu, const MgProject *project, const MgProblem *problem)
{
    const MgTable *items = project->items;
    offer_quantity(menu, project, MG_QUANTITY_COST, "");
    offer_quantity(menu, project, MG_QUANTITY_COUNT, "");
    if (has_units(problem))
        offer_quantity(menu, project, MG_QUANTITY_LEVELS, "");
    GMenu *columns = mg_menu_add_section(menu, NULL);
    for (int column = 1; column < mg_table_count_columns(items); column++)
        if (mg_rule_can_total(items, column))
            offer_quantity(columns, project, MG_QUANTITY_COLUMN, mg_table_get_key(items, column));
}

static void offer_groups(GMenu *menu, const MgTable *items)
{
    g_autoptr(GPtrArray) names = mg_rule_list_groups(items);
    mg_menu_add_text(menu, _("all groups"), "sentence.group", g_variant_new_string(""));
    GMenu *groups = mg_menu_add_section(menu, NULL);
    for (guint i = 0; i < names->len; i++)
        mg_menu_add_text(groups, names->pdata[i], "sentence.group",
                         g_variant_new_string(names->pdata[i]));
}

static gboolean is_long(GMenuModel *menu)
{
    g_autoptr(GMenuModel) last =
        g_menu_model_get_item_link(menu, g_menu_model_get_n_items(menu) - 1, G_MENU_LINK_SECTION);
    return last && g_menu_model_get_n_items(last) > SHORT_MENU;
}

static void fill_menu(GtkMenuButton *button, gpointer data)
{
    MgRuleSentence *self = data;
    GtkWidget *word = GTK_WIDGET(button);
    g_autoptr(GMenu) menu = g_menu_new();
    if (word == self->quantity)
        offer_quantities(menu, mg_pane_get_project(self),
                         mg_document_get_problem(mg_pane_get_document(self)));
    else if (word == self->group)
        offer_groups(menu, get_items(self));
    for (int i = 0; i < 2; i++) {
        int kind = (word == self->bound ? MG_RULE_AT_MOST : MG_RULE_NEEDS) + i;
        if (word == self->unit)
            mg_menu_add_text(menu, name_unit(self, !i), "sentence.unit", g_variant_new_boolean(!i));
        else if (word == self->bound || word == self->relation)
            mg_menu_add_text(menu, name_kind(kind), "sentence.kind", g_variant_new_int32(kind));
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
    /* Beside its word a long menu slides up to fit the screen; under it, it would have to scroll.
     */
    if (is_long(G_MENU_MODEL(menu)))
        gtk_popover_set_position(gtk_menu_button_get_popover(button), GTK_POS_RIGHT);
}

static void on_picked(MgRuleSentence *self, MgItemPicker *picker)
{
    GtkWidget *button = gtk_widget_get_ancestor(GTK_WIDGET(picker), GTK_TYPE_MENU_BUTTON);
    MgRule rule = *mg_rule_sentence_get_rule(self);
    *(button == self->item ? &rule.item : &rule.other) =
        mg_rule_resolve_item(mg_pane_get_workspace(self), mg_item_picker_get_item(picker));
    gtk_menu_button_popdown(GTK_MENU_BUTTON(button));
    if (rule.item == rule.other)
        mg_workspace_toast(mg_pane_get_workspace(self), _("A rule links two different items"));
    else
        change(self, rule);
}

static void add_picker(GtkMenuButton *button, gpointer self)
{
    if (gtk_menu_button_get_popover(button))
        return;
    GtkWidget *picker =
        g_object_new(MG_TYPE_ITEM_PICKER, "workspace", mg_pane_get_workspace(self), NULL);
    g_signal_connect_swapped(picker, "activate", G_CALLBACK(on_picked), self);
    g_signal_connect_swapped(picker, "clicked", G_CALLBACK(on_picked), self);
    gtk_menu_button_set_popover(button, g_object_new(GTK_TYPE_POPOVER, "child", picker, NULL));
}

static void mg_rule_sentence_bind(MgPane *pane, MgWorkspace *workspace)
{
    g_signal_connect_object(workspace, "commit-edits", G_CALLBACK(finish_typing), pane,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workspace, "cancel-edits", G_CALLBACK(show_value), pane,
                            G_CONNECT_SWAPPED);
}

static void mg_rule_sentence_finalize(GObject *object)
{
    g_array_unref(MG_RULE_SENTENCE(object)->rule);
    G_OBJECT_CLASS(mg_rule_sentence_parent_class)->finalize(object);
}

static void mg_rule_sentence_class_init(MgRuleSentenceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_rule_sentence_finalize;
    MG_PANE_CLASS(class)->bind = mg_rule_sentence_bind;
    widget_class->grab_focus = mg_rule_sentence_grab_focus;
    changed_signal = g_signal_new("changed", MG_TYPE_RULE_SENTENCE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_install_action(widget_class, "sentence.quantity", "(is)", choose_quantity);
    gtk_widget_class_install_action(widget_class, "sentence.group", "s", choose_group);
    gtk_widget_class_install_action(widget_class, "sentence.kind", "i", choose_kind);
    gtk_widget_class_install_action(widget_class, "sentence.unit", "b", choose_unit);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/rules/mg-rule-sentence.ui");
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, limit);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, quantity);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, preposition);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, group);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, bound);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, value);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, unit);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, link);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, item);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, relation);
    gtk_widget_class_bind_template_child(widget_class, MgRuleSentence, other);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

/* The user's own words give way when room is short. Menus are filled as they open. */
static void set_up_word(MgRuleSentence *self, GtkWidget *button, gboolean can_shrink)
{
    GtkWidget *label = can_shrink ? mg_short_label_new(NULL) : mg_label_new("", NULL);
    gboolean is_item = button == self->item || button == self->other;
    gtk_label_set_max_width_chars(GTK_LABEL(label), MOST_CHARACTERS);
    g_object_set(button, "child", label, "always-show-arrow", TRUE, NULL);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), is_item ? add_picker : fill_menu,
                                          self, NULL);
}

static void mg_rule_sentence_init(MgRuleSentence *self)
{
    self->rule = mg_rules_new();
    mg_rules_add(self->rule, &(MgRule){.value = NAN});
    mg_widget_init_template(self);
    GtkWidget *const words[] = {self->quantity, self->group, self->bound,   self->unit,
                                self->item,     self->other, self->relation};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        set_up_word(self, words[i], words[i] != self->bound);
    mg_entry_on_done(self->value, G_CALLBACK(finish_typing), self);
}
