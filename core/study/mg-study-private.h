#pragma once

#include "study/mg-study.h"

/* Brings the goal's answer, the range and `parts` up to date with what the study holds. */
void mg_study_settle(MgStudy *study);

/* How far a curve must go for the goal, and for the range. */
MgReach mg_study_goal_reach(const MgStudy *study);
MgReach mg_study_range_reach(const MgStudy *study);

/* Says why no allocation meets the aim, given the nearest that any comes. */
void mg_study_refuse(MgStudy *study, MgPoint nearest, gboolean is_endless);
