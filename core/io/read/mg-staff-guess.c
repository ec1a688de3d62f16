#include "io/read/mg-staff-guess.h"

#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"

#include <string.h>

enum {
    COLUMNS_SEARCHED = 300
};

static gboolean may_be_staff(const MgColumn *column)
{
    g_autofree char *rest = mg_name_without(column->name, "# no number of the total today now");
    g_autofree char *state = mg_name_without(
        rest, "agents staff staffing fte ftes heads headcount hc people advisors advisers csrs "
              "reps operators mitarbeiter agenten");
    return *rest &&
           (!*state || mg_name_is(state, "on_phones on_phone logged_in logged_on "
                                         "on_duty available working actual planned")) &&
           !mg_name_is(rest, "actual planned");
}

void mg_staff_guess(MgLayout *layout)
{
    if (layout->kind != MG_LAYOUT_INPUTS || !mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) ||
        mg_layout_has(layout, MG_KEY_CURRENT) || mg_layout_has(layout, MG_KEY_ROSTERED))
        return;
    gssize found = -1;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!column->header)
            continue;
        /* In an exported allocation, the agents are the answer. */
        if (mg_name_is(column->name, "offered_load"))
            return;
        if (found < 0 && mg_roles_is_spare(layout, i) && may_be_staff(column) &&
            !strchr(column->header, '%') && mg_layout_holds_values(layout, i))
            found = (gssize)i;
    }
    if (found >= 0 && !mg_layout_is_answered(layout, MG_KEY_CURRENT, "none"))
        mg_roles_give(layout, (gsize)found, MG_KEY_CURRENT, FALSE);
}
