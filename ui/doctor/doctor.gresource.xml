<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/doctor">
    <file preprocess="xml-stripblanks">doctor-dialog.ui</file>
    <file preprocess="xml-stripblanks">fault-page.ui</file>
  </gresource>
</gresources>
