#include "io/write/mg-json-sites.h"

#include "io/project/mg-json-text.h"

void mg_json_append_sites(GString *json, const MgStocking *stocking, gsize part)
{
    const MgSites *sites = stocking->plan->problem->sites;
    gsize first = mg_sites_first_base(sites, part);
    g_string_append(json, ", \"depot\": ");
    mg_json_text_append_number(json, (double)mg_stocking_get_depot(stocking, part));
    g_string_append(json, ", \"sites\": [");
    for (gsize base = first; base < first + sites->parts[part].n_bases; base++) {
        g_string_append(json, base > first ? ", {\"name\": " : "{\"name\": ");
        mg_json_text_append(json, sites->names->pdata[sites->base_site[base]]);
        g_string_append(json, ", \"x\": ");
        mg_json_text_append_number(json, (double)stocking->stock[base]);
        g_string_append(json, ", \"f\": ");
        mg_json_text_append_number(json, stocking->backorders[base]);
        g_string_append_c(json, '}');
    }
    g_string_append_c(json, ']');
}
