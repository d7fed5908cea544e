<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/import">
    <file preprocess="xml-stripblanks">create-dialog.ui</file>
    <file preprocess="xml-stripblanks">import-dialog.ui</file>
    <file preprocess="xml-stripblanks">starting-points.ui</file>
  </gresource>
</gresources>
