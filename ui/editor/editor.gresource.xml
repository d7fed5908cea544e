<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/editor">
    <file preprocess="xml-stripblanks">editor.ui</file>
    <file preprocess="xml-stripblanks">figure.ui</file>
  </gresource>
</gresources>
