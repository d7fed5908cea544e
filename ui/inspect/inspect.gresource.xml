<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/panelbench/Panelbench/icons/scalable/actions">
    <file>pb-inspect-symbolic.svg</file>
  </gresource>
</gresources>
