#include "common/mg-dialogs.h"

#include "common/mg-widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgResponseFunc func;
    gpointer data;
} Question;

static void on_answered(MgDialog *dialog, const char *response, const Question *question)
{
    question->func(response, question->data);
}

static void free_data(gpointer data, GClosure *closure)
{
    g_free(data);
}

AdwMessageDialog *mg_dialog_new(GtkWidget *near, const char *heading, const char *body,
                                MgResponseFunc func, gpointer data)
{
    AdwMessageDialog *dialog =
        g_object_new(MG_TYPE_DIALOG, "transient-for", gtk_widget_get_root(near), "title", heading,
                     "text", body, NULL);
    if (func) {
        g_signal_connect_data(dialog, "answered", G_CALLBACK(on_answered),
                              g_memdup2(&(Question){func, data}, sizeof(Question)), free_data, 0);
        adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    }
    return dialog;
}

void mg_dialog_add(AdwMessageDialog *dialog, const char *id, const char *label,
                   AdwResponseAppearance appearance)
{
    adw_message_dialog_add_response(dialog, id, label);
    adw_message_dialog_set_response_appearance(dialog, id, appearance);
    if (appearance == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response(dialog, id);
}

void mg_dialog_tell(GtkWidget *near, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = mg_dialog_new(near, heading, body, NULL, NULL);
    mg_dialog_add(dialog, "cancel", _("_Close"), ADW_RESPONSE_DEFAULT);
    adw_message_dialog_set_default_response(dialog, "cancel");
    gtk_window_present(GTK_WINDOW(dialog));
}

typedef struct {
    GtkEditable *entry;
    MgTextFunc func;
    gpointer data;
} Prompt;

static char *get_trimmed(GtkEditable *entry)
{
    return g_strstrip(g_strdup(gtk_editable_get_text(entry)));
}

static void on_text_response(const char *response, gpointer data)
{
    Prompt *prompt = data;
    g_autofree char *text = get_trimmed(prompt->entry);
    if (*text && g_str_equal(response, "accept"))
        prompt->func(text, prompt->data);
}

static void on_text_changed(GtkEditable *entry, AdwMessageDialog *dialog)
{
    g_autofree char *text = get_trimmed(entry);
    adw_message_dialog_set_response_enabled(dialog, "accept", *text != '\0');
}

void mg_dialog_ask_text(GtkWidget *near, const char *heading, const char *body, const char *verb,
                        const char *initial, MgTextFunc func, gpointer data)
{
    GtkWidget *entry = mg_entry_new(heading, 24);
    Prompt *prompt = g_new(Prompt, 1);
    g_object_set_data_full(G_OBJECT(entry), "prompt", prompt, g_free);
    *prompt = (Prompt){GTK_EDITABLE(entry), func, data};
    AdwMessageDialog *dialog = mg_dialog_new(near, heading, body, on_text_response, prompt);
    mg_dialog_add(dialog, "accept", verb, ADW_RESPONSE_SUGGESTED);
    mg_dialog_set_content(MG_DIALOG(dialog), entry);
    mg_entry_set(entry, initial);
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    g_signal_connect(entry, "changed", G_CALLBACK(on_text_changed), dialog);
    on_text_changed(prompt->entry, dialog);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(entry);
}
