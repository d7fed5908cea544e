<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/catalog">
    <file preprocess="xml-stripblanks">compare-dialog.ui</file>
  </gresource>
  <gresource prefix="/org/panelbench/Panelbench/icons/scalable/actions">
    <file>pb-filter-symbolic.svg</file>
  </gresource>
</gresources>
