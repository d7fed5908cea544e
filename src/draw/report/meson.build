draw_sources += files(
  'axes.c', 'cie.c', 'gamma.c', 'page.c', 'points.c', 'report.c', 'results.c', 'step-plot.c', 'summary.c',
)
