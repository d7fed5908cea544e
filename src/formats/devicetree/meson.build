formats_sources += files(
  'blob.c', 'expression.c', 'link.c', 'overlay.c', 'preprocess.c', 'source.c', 'timings.c', 'tree.c', 'unquote.c',
  'value.c',
)
