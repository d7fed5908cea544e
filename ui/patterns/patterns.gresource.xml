<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/patterns">
    <file>style.css</file>
    <file preprocess="xml-stripblanks">patterns-page.ui</file>
  </gresource>
</gresources>
