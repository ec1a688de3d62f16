core_sources += files(
  'mg-analysis-answer.c',
  'mg-analysis-cloud.c',
  'mg-analysis-curve.c',
  'mg-analysis-optimum.c',
  'mg-analysis-overlays.c',
  'mg-analysis-pins.c',
  'mg-analysis-range.c',
  'mg-analysis-risk.c',
  'mg-analysis-rules.c',
  'mg-analysis-staircase.c',
  'mg-analysis-verdict.c',
  'mg-analysis.c',
)
