#include "solver/rules/mg-line-search-private.h"

#include <math.h>

static gboolean is_lower(MgRival a, MgRival b, double distance)
{
    if (isinf(distance))
        return a.slope < b.slope || (a.slope == b.slope && a.height < b.height);
    return a.height - b.height < distance * (b.slope - a.slope);
}

/* Also drops the rivals that cannot win between the two ends. */
static MgRival find_winner(MgContest *contest, MgRival *rivals, double distance)
{
    MgRival winner = is_lower(contest->far, contest->near, distance) ? contest->far : contest->near;
    guint32 kept = 0;
    rivals += contest->first;
    for (guint32 i = 0; i < contest->count; i++) {
        if (rivals[i].slope >= contest->near.slope || rivals[i].slope <= contest->far.slope)
            continue;
        if (is_lower(rivals[i], winner, distance))
            winner = rivals[i];
        rivals[kept++] = rivals[i];
    }
    contest->count = kept;
    return winner;
}

static void drop_settled(MgLineSearch *search)
{
    MgContest *contests = (MgContest *)search->contests->data;
    guint kept = 0;
    for (guint i = 0; i < search->contests->len; i++) {
        search->cheapest[contests[i].bundle] = contests[i].near.option;
        if (contests[i].near.option != contests[i].far.option)
            contests[kept++] = contests[i];
    }
    g_array_set_size(search->contests, kept);
}

/* Tries where the two ends' lines cross. Returns FALSE if they all cross there. */
static gboolean narrow(MgLineSearch *search, MgRival *winners, double *slope, double flat)
{
    MgContest *contests = (MgContest *)search->contests->data;
    guint count = search->contests->len;
    double rise = 0;
    double fall = 0;
    for (guint i = 0; i < count; i++) {
        rise += contests[i].far.height - contests[i].near.height;
        fall += contests[i].near.slope - contests[i].far.slope;
    }
    double there = *slope;
    for (guint i = 0; i < count; i++) {
        winners[i] = find_winner(&contests[i], (MgRival *)search->rivals->data, rise / fall);
        there += winners[i].slope - contests[i].near.slope;
    }
    gboolean has_moved = FALSE;
    for (guint i = 0; i < count; i++) {
        MgRival *end = there > flat ? &contests[i].near : &contests[i].far;
        has_moved |= end->option != winners[i].option;
        *end = winners[i];
    }
    *slope = there > flat ? there : *slope;
    drop_settled(search);
    return has_moved && search->contests->len > 0;
}

const MgContest *mg_line_search_run(MgLineSearch *search, double slope, double flat,
                                    double *distance)
{
    MgContest *contests = (MgContest *)search->contests->data;
    const MgRival *rivals = (const MgRival *)search->rivals->data;
    double last_slope = slope;
    for (MgContest *contest = contests; contest < contests + search->contests->len; contest++) {
        contest->near = contest->far = (MgRival){0, 0, search->cheapest[contest->bundle]};
        for (guint32 i = contest->first; i < contest->first + contest->count; i++)
            if (is_lower(rivals[i], contest->far, *distance))
                contest->far = rivals[i];
        last_slope += contest->far.slope;
    }
    drop_settled(search);
    if (last_slope <= flat && search->contests->len > 0) {
        g_autofree MgRival *winners = g_new(MgRival, search->contests->len);
        while (narrow(search, winners, &slope, flat))
            ;
    }
    for (guint i = 0; i < search->contests->len; i++) {
        const MgContest *contest = &contests[i];
        double fall = contest->near.slope - contest->far.slope;
        slope -= fall;
        if (last_slope <= flat && (slope <= flat || i + 1 == search->contests->len)) {
            *distance = MAX((contest->far.height - contest->near.height) / fall, 0);
            return contest;
        }
        search->cheapest[contest->bundle] = contest->far.option;
    }
    return NULL;
}
