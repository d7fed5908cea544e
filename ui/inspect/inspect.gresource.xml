<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/inspect">
    <file preprocess="xml-stripblanks">inspect-page.ui</file>
    <file preprocess="xml-stripblanks">work-view.ui</file>
  </gresource>
  <gresource prefix="/org/panelbench/Panelbench/icons/scalable/actions">
    <file>pb-inspect-symbolic.svg</file>
    <file>pb-to-do-symbolic.svg</file>
  </gresource>
</gresources>
