#include "common/mg-dialogs.h"

#include "common/mg-widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgResponseFunc func;
    gpointer data;
} Question;

static void on_response(GtkWindow *dialog, const char *response, Question *question)
{
    GtkWindow *parent = gtk_window_get_transient_for(dialog);
    MgResponseFunc func = question->func;
    question->func = NULL;
    /* The answer may close the parent, which libadwaita 1.2 would go on using. */
    gtk_window_set_transient_for(dialog, NULL);
    if (func && parent && !gtk_widget_in_destruction(GTK_WIDGET(parent)))
        func(response, question->data);
}

AdwMessageDialog *mg_dialog_new(GtkWidget *near, const char *heading, const char *body,
                                MgResponseFunc func, gpointer data)
{
    GtkWidget *dialog =
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(near)), heading, body);
    Question *question = mg_widget_own(dialog, g_new(Question, 1), g_free);
    *question = (Question){func, data};
    gtk_window_set_title(GTK_WINDOW(dialog), heading);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), question);
    adw_message_dialog_set_close_response(ADW_MESSAGE_DIALOG(dialog), "cancel");
    if (func)
        adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "cancel", _("_Cancel"));
    return ADW_MESSAGE_DIALOG(dialog);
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
    Prompt *prompt = mg_widget_own(entry, g_new(Prompt, 1), g_free);
    *prompt = (Prompt){GTK_EDITABLE(entry), func, data};
    AdwMessageDialog *dialog =
        mg_dialog_new(near, heading, body ? body : "", on_text_response, prompt);
    mg_dialog_add(dialog, "accept", verb, ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_extra_child(dialog, entry);
    mg_entry_set(entry, initial);
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    g_signal_connect(entry, "changed", G_CALLBACK(on_text_changed), dialog);
    on_text_changed(prompt->entry, dialog);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(entry);
}
