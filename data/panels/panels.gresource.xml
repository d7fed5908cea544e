<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/panels">
    <file>CLAA170EA10.json</file>
    <file>M170E5-L08.json</file>
    <file>M190E5-L0A.json</file>
    <file>M220Z1-L01.json</file>
    <file>V296W1-L01.json</file>
  </gresource>
</gresources>
