#include "io/project/mg-project-lists.h"

#include "project/mg-computed.h"
#include "project/mg-rule.h"

/* By MgRuleKind and by MgQuantity. */
static const char *const rule_words[] = {"at_most", "at_least", "needs", "excludes", NULL};
static const char *const quantity_words[] = {"cost", "levels", "count", "column", NULL};

static void write_rule(MgMemberWriter *writer, gconstpointer entry)
{
    const MgRule *rule = entry;
    mg_put_text(writer, "kind", rule_words[rule->kind]);
    if (mg_rule_is_link(rule)) {
        mg_put_number(writer, "item", rule->item);
        mg_put_number(writer, "other", rule->other);
    } else {
        mg_put_text(writer, "quantity", quantity_words[rule->quantity]);
        mg_put_text(writer, "key", rule->key);
        mg_put_text(writer, "group", rule->group);
        mg_put_number(writer, "value", rule->value);
        mg_put_flag(writer, "share", rule->is_share);
    }
    mg_put_flag(writer, "off", rule->is_off);
    mg_put_flag(writer, "from_source", rule->is_from_source);
}

static void write_computed(MgMemberWriter *writer, gconstpointer entry)
{
    const MgComputed *computed = entry;
    mg_put_text(writer, "key", computed->key);
    mg_put_text(writer, "formula", computed->formula);
    mg_put_flag(writer, "reads_cells", computed->reads_cells);
    mg_put_flag(writer, "from_source", computed->is_from_source);
}

static void write_range(MgMemberWriter *writer, gconstpointer entry)
{
    const MgInputRange *range = entry;
    mg_put_text(writer, "key", range->key);
    mg_put_number(writer, "low", range->low);
    mg_put_number(writer, "high", range->high);
    mg_put_flag(writer, "together", range->is_together);
}

static void write_remark(MgMemberWriter *writer, gconstpointer entry)
{
    const MgRemark *remark = entry;
    mg_put_text(writer, "name", remark->name);
    mg_put_text(writer, "sentence", remark->sentence);
    mg_put_flag(writer, "doubt", remark->is_doubt);
}

static void write_list(MgMemberWriter *writer, const char *name, const GArray *list,
                       void (*write_entry)(MgMemberWriter *, gconstpointer))
{
    if (list->len == 0)
        return;
    mg_open_group(writer, name, '[');
    for (gsize i = 0; i < list->len; i++) {
        mg_open_group(writer, NULL, '{');
        write_entry(writer, list->data + i * g_array_get_element_size((GArray *)list));
        mg_close_group(writer, '}');
    }
    mg_close_group(writer, ']');
}

void mg_project_write_rules(MgMemberWriter *writer, const GArray *rules)
{
    write_list(writer, "rules", rules, write_rule);
}

void mg_project_write_lists(MgMemberWriter *writer, const MgProject *project)
{
    mg_put_texts(writer, "history", project->settings.history);
    write_list(writer, "computed", project->settings.computed, write_computed);
    mg_project_write_rules(writer, project->rules);
    write_list(writer, "ranges", project->input_ranges, write_range);
    if (project->draws != MG_DEFAULT_DRAWS)
        mg_put_number(writer, "draws", project->draws);
    if (project->seed != MG_DEFAULT_SEED)
        mg_put_number(writer, "seed", project->seed);
    write_list(writer, "remarks", project->remarks, write_remark);
}

static MgItemId read_linked(MgMembers entry, const char *name, MgTable *items)
{
    MgItemId id = (MgItemId)mg_members_whole(entry, name, MG_MAX_SAVED_ID, 0);
    mg_members_require(entry, name, id != 0);
    mg_table_reserve_id(items, id);
    return id;
}

void mg_project_read_rules(MgMembers members, GArray *rules, MgTable *items)
{
    for (guint i = 0; i < mg_members_count(members, "rules"); i++) {
        MgMembers entry = mg_members_object_at(members, "rules", i);
        MgRule rule = {.kind = mg_members_word(entry, "kind", rule_words),
                       .is_off = mg_members_flag(entry, "off"),
                       .is_from_source = mg_members_flag(entry, "from_source")};
        mg_members_require(entry, "kind", mg_members_text(entry, "kind") != NULL);
        if (mg_rule_is_link(&rule)) {
            rule.item = read_linked(entry, "item", items);
            rule.other = read_linked(entry, "other", items);
        } else {
            rule.quantity = mg_members_word(entry, "quantity", quantity_words);
            rule.key = (char *)mg_members_text(entry, "key");
            rule.group = (char *)mg_members_text(entry, "group");
            rule.value = mg_members_number(entry, "value");
            rule.is_share = mg_members_flag(entry, "share");
            mg_members_require(entry, "key", rule.key || rule.quantity != MG_QUANTITY_COLUMN);
            mg_members_require(entry, "value", !isnan(rule.value));
        }
        mg_rules_add(rules, &rule);
    }
}

static gboolean has_column(const MgProject *project, const char *key)
{
    return key && mg_table_find_column(project->items, key) > 0;
}

static void read_computed(MgMembers entry, MgProject *project)
{
    const char *key = mg_members_text(entry, "key");
    const char *formula = mg_members_text(entry, "formula");
    if (!mg_members_require(entry, "key", has_column(project, key)) ||
        !mg_members_require(entry, "formula", formula != NULL))
        return;
    MgComputed computed = {g_strdup(key), g_strdup(formula), mg_members_flag(entry, "reads_cells"),
                           mg_members_flag(entry, "from_source")};
    g_array_append_val(project->settings.computed, computed);
}

static void read_range(MgMembers entry, MgProject *project)
{
    MgInputRange range = {(char *)mg_members_text(entry, "key"), mg_members_number(entry, "low"),
                          mg_members_number(entry, "high"), mg_members_flag(entry, "together")};
    if (mg_members_require(entry, "key", range.key != NULL) &&
        mg_members_require(entry, "low", range.low <= range.high))
        mg_project_set_range(project, &range);
}

static void read_remark(MgMembers entry, MgProject *project)
{
    const char *name = mg_members_text(entry, "name");
    const char *sentence = mg_members_text(entry, "sentence");
    if (mg_members_require(entry, "sentence", sentence != NULL))
        mg_project_add_remark(project, name ? name : "", sentence, mg_members_flag(entry, "doubt"));
}

static void read_list(MgMembers members, const char *name, MgProject *project,
                      void (*read_entry)(MgMembers, MgProject *))
{
    for (guint i = 0; i < mg_members_count(members, name); i++)
        read_entry(mg_members_object_at(members, name, i), project);
}

void mg_project_read_lists(MgMembers members, MgProject *project)
{
    project->settings.history = mg_members_copy_texts(members, "history");
    for (GStrv key = project->settings.history; key && *key; key++)
        mg_members_require(members, "history", has_column(project, *key));
    read_list(members, "computed", project, read_computed);
    mg_project_record_additions(project);
    mg_project_read_rules(members, project->rules, project->items);
    read_list(members, "ranges", project, read_range);
    project->draws = (guint)mg_members_whole(members, "draws", MG_MAX_DRAWS, MG_DEFAULT_DRAWS);
    mg_members_require(members, "draws", project->draws > 0);
    project->seed = (guint32)mg_members_whole(members, "seed", G_MAXUINT32, MG_DEFAULT_SEED);
    read_list(members, "remarks", project, read_remark);
}
