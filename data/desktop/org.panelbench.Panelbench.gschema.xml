<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.panelbench.Panelbench" path="/org/panelbench/Panelbench/">
    <key name="window-size" type="(ii)">
      <default>(1366, 768)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="last-file" type="s">
      <default>''</default>
      <summary>URI of the configuration that was open last, if it had a file</summary>
    </key>
    <key name="last-panel" type="s">
      <default>''</default>
      <summary>Id of the panel that was open last, if its configuration had no file</summary>
    </key>
    <key name="last-panel-checksum" type="s">
      <default>""</default>
      <summary>Tells that panel from another of the same id</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of the configurations used lately, the latest first</summary>
    </key>
  </schema>
</schemalist>
