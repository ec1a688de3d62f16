#include "io/read/mg-elasticity-fit.h"

#include <math.h>

/* The most that was spent, over the least. */
static const double least_variation = 1.1;
static const double least_r_squared = 0.25;
/* About what 95% confidence takes with the fewest periods. */
static const double least_standard_errors = 3;
/* Three decimals are kept, and the model needs less than 1. */
static const double most_elasticity = 0.9995;
static const double most_without_result = 0.2;

static gboolean has_logarithms(MgOutcome outcome)
{
    return outcome.spend > 0 && outcome.result > 0;
}

static void fit_line(MgElasticityFit *fit, const MgOutcome *outcomes, gsize count)
{
    double n = 0, mean_x = 0, mean_y = 0, xx = 0, xy = 0, yy = 0;
    for (gsize i = 0; i < count; i++) {
        if (!has_logarithms(outcomes[i]))
            continue;
        double x = log(outcomes[i].spend), y = log(outcomes[i].result);
        double dx = x - mean_x, dy = y - mean_y;
        n++;
        mean_x += dx / n;
        mean_y += dy / n;
        xx += dx * (x - mean_x);
        xy += dx * (y - mean_y);
        yy += dy * (y - mean_y);
    }
    fit->elasticity = xy / xx;
    fit->standard_error = sqrt(fmax(yy - fit->elasticity * xy, 0) / (n - 2) / xx);
    fit->r_squared = yy > 0 ? fit->elasticity * xy / yy : 0;
}

static MgFitVerdict judge_line(const MgElasticityFit *fit)
{
    if (!(fit->r_squared >= least_r_squared) ||
        fabs(fit->elasticity) < least_standard_errors * fit->standard_error)
        return MG_FIT_POOR;
    if (fit->elasticity < 0)
        return MG_FIT_FALLING;
    return fit->elasticity < most_elasticity ? MG_FIT_GOOD : MG_FIT_NOT_DIMINISHING;
}

MgElasticityFit mg_elasticity_fit(const MgOutcome *outcomes, gsize count)
{
    MgElasticityFit fit = {MG_FIT_GOOD, 0, INFINITY, 0, NAN, NAN, NAN};
    gsize n_fruitless = 0;
    for (gsize i = 0; i < count; i++) {
        n_fruitless += outcomes[i].spend > 0 && outcomes[i].result <= 0;
        if (!has_logarithms(outcomes[i]))
            continue;
        fit.count++;
        fit.least = fmin(fit.least, outcomes[i].spend);
        fit.most = fmax(fit.most, outcomes[i].spend);
    }
    if (fit.count < MG_FIT_FEWEST_PERIODS) {
        fit.verdict = MG_FIT_TOO_FEW;
    } else if ((double)n_fruitless > most_without_result * (double)(fit.count + n_fruitless)) {
        fit.verdict = MG_FIT_OFTEN_NOTHING;
    } else if (fit.most < least_variation * fit.least) {
        fit.verdict = MG_FIT_EVEN_SPENDING;
    } else {
        fit_line(&fit, outcomes, count);
        fit.verdict = judge_line(&fit);
    }
    return fit;
}
