/* Reading what one cell in a channel's row says about how far its spending may move. */
#pragma once

#include "io/read/mg-layout.h"

/* Beyond this many times today's spending, a bound more likely means something else. */
#define MG_MOST_MULTIPLE 10

typedef enum {
    MG_REMARK_IDLE = -1,
    MG_REMARK_LOCK,
    MG_REMARK_MOVE,
    MG_REMARK_UNREAD,
    MG_REMARK_N_KINDS,
} MgRemarkKind;

typedef struct {
    MgRemarkKind kind;
    gsize item;
    int column;
    double down, up; /* shares of today's spending; NaN for no limit */
    double today;    /* today's spending if the limit was given as money, or else 0 */
    const MgColumn *source;
} MgRowRemark;

/* Whether a normalised header is like "Flex": any share under it is a limit both ways. */
gboolean mg_remark_heads_moves(const char *name);

/* Unlike "n/a" or a dash, "none" under a header about moves may forbid them. */
gboolean mg_remark_says_none(const char *text);

/* Each of these returns the cell's kind, and for a move sets the remark's limits. */
MgRemarkKind mg_remark_judge(const MgColumn *column, MgCell cell, MgRowRemark *remark);

/* Under "Max change" or "Max cut". `whole` is what stands for all of today's spending. */
MgRemarkKind mg_remark_judge_change(gboolean falls, gboolean rises, double whole, MgCell cell,
                                    MgRowRemark *remark);

/* "±50k", "min $100,000" or "up to 2x", as the whole text. `items` have their formulas worked out.
 */
MgRemarkKind mg_remark_judge_amount(const MgLayout *layout, const MgTable *items, const char *text,
                                    MgRowRemark *remark);
