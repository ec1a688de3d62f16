#include "io/project/mg-members.h"

#include "base/mg-decimal.h"
#include "io/project/mg-project-words.h"

gboolean mg_members_require(MgMembers members, const char *name, gboolean is_right)
{
    if (!is_right && !*members.fault)
        *members.fault = name;
    return is_right;
}

static JsonNode *check_type(MgMembers members, const char *name, JsonNode *node, GType type)
{
    GType found = json_node_get_value_type(node);
    gboolean is_right = found == type || (type == G_TYPE_DOUBLE && found == G_TYPE_INT64);
    return mg_members_require(members, name, is_right) ? node : NULL;
}

static JsonNode *find(MgMembers members, const char *name, GType type)
{
    JsonNode *node = members.object ? json_object_get_member(members.object, name) : NULL;
    return node && !JSON_NODE_HOLDS_NULL(node) ? check_type(members, name, node, type) : NULL;
}

static JsonArray *find_array(MgMembers members, const char *name)
{
    JsonNode *node = find(members, name, JSON_TYPE_ARRAY);
    return node ? json_node_get_array(node) : NULL;
}

static JsonNode *find_element(MgMembers members, const char *name, JsonArray *array, guint index,
                              GType type)
{
    if (!mg_members_require(members, name, array && index < json_array_get_length(array)))
        return NULL;
    return check_type(members, name, json_array_get_element(array, index), type);
}

const char *mg_members_text(MgMembers members, const char *name)
{
    JsonNode *node = find(members, name, G_TYPE_STRING);
    return node ? json_node_get_string(node) : NULL;
}

double mg_members_number(MgMembers members, const char *name)
{
    JsonNode *node = find(members, name, G_TYPE_DOUBLE);
    if (!node || !mg_members_require(members, name, isfinite(json_node_get_double(node))))
        return NAN;
    return json_node_get_double(node);
}

double mg_members_whole(MgMembers members, const char *name, double high, double missing)
{
    double number = mg_members_number(members, name);
    gboolean fits = number >= 0 && number <= high && number == floor(number);
    mg_members_require(members, name, fits || isnan(number));
    return fits ? number : missing;
}

gboolean mg_members_flag(MgMembers members, const char *name)
{
    JsonNode *node = find(members, name, G_TYPE_BOOLEAN);
    return node && json_node_get_boolean(node);
}

MgMembers mg_members_object(MgMembers members, const char *name)
{
    JsonNode *node = find(members, name, JSON_TYPE_OBJECT);
    return (MgMembers){node ? json_node_get_object(node) : NULL, members.fault};
}

int mg_members_word(MgMembers members, const char *name, const char *const *words)
{
    const char *word = mg_members_text(members, name);
    for (int i = 0; word && words[i]; i++)
        if (g_str_equal(word, words[i]))
            return i;
    mg_members_require(members, name, !word);
    return 0;
}

guint mg_members_count(MgMembers members, const char *name)
{
    JsonArray *array = find_array(members, name);
    return array ? json_array_get_length(array) : 0;
}

const char *mg_members_text_at(MgMembers members, const char *name, guint index)
{
    JsonNode *node = find_element(members, name, find_array(members, name), index, G_TYPE_STRING);
    return node ? json_node_get_string(node) : "";
}

GStrv mg_members_copy_texts(MgMembers members, const char *name)
{
    guint count = mg_members_count(members, name);
    GStrv texts = count ? g_new0(char *, count + 1) : NULL;
    for (guint i = 0; i < count; i++)
        texts[i] = g_strdup(mg_members_text_at(members, name, i));
    return texts;
}

MgMembers mg_members_object_at(MgMembers members, const char *name, guint index)
{
    JsonNode *node =
        find_element(members, name, find_array(members, name), index, JSON_TYPE_OBJECT);
    return (MgMembers){node ? json_node_get_object(node) : NULL, members.fault};
}

MgValues mg_values_begin(MgMembers members, const char *name)
{
    return (MgValues){members, name, mg_members_text(members, name), find_array(members, "texts")};
}

gsize mg_values_count(MgMembers members, const char *name)
{
    const char *at = mg_members_text(members, name);
    gsize count = at && *at;
    for (; at && *at; at++)
        count += *at == ' ';
    return count;
}

static MgCell next_text(MgValues *values)
{
    JsonNode *node = find_element(values->members, "texts", values->texts, values->n_texts_taken++,
                                  G_TYPE_STRING);
    return mg_cell_text(node ? json_node_get_string(node) : NULL);
}

MgCell mg_values_next(MgValues *values)
{
    if (!values->at)
        return values->texts ? next_text(values) : mg_cell_blank();
    MgCell cell = mg_cell_blank();
    const char *end = values->at + 1;
    if (*values->at == MG_TEXT_WORD)
        cell = next_text(values);
    else if (*values->at != MG_BLANK_WORD)
        end = mg_decimal_scan(values->at, &cell.number);
    if (!end || (*end && *end != ' ')) {
        mg_members_require(values->members, values->name, FALSE);
        return mg_cell_blank();
    }
    values->at = end + (*end == ' ');
    return cell;
}

double mg_values_next_whole(MgValues *values, double low, double high, double blank)
{
    MgCell cell = mg_values_next(values);
    gboolean fits = cell.number >= low && cell.number <= high && cell.number == floor(cell.number);
    mg_members_require(values->members, values->name, fits || mg_cell_is_blank(cell));
    return fits ? cell.number : blank;
}

void mg_values_end(const MgValues *values)
{
    mg_members_require(values->members, values->name, !values->at || !*values->at);
    mg_members_require(values->members, "texts",
                       !values->texts ||
                           values->n_texts_taken == json_array_get_length(values->texts));
}
