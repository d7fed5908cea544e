<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/device">
    <file>style.css</file>
    <file preprocess="xml-stripblanks">chooser.ui</file>
    <file preprocess="xml-stripblanks">monitor-page.ui</file>
    <file preprocess="xml-stripblanks">power-bar.ui</file>
    <file preprocess="xml-stripblanks">push-dialog.ui</file>
    <file preprocess="xml-stripblanks">reading.ui</file>
    <file preprocess="xml-stripblanks">setup-editor.ui</file>
    <file preprocess="xml-stripblanks">setup-list.ui</file>
  </gresource>
  <gresource prefix="/org/panelbench/Panelbench/icons/scalable/actions">
    <file>pb-monitor-symbolic.svg</file>
  </gresource>
</gresources>
