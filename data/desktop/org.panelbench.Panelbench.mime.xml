<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-panelbench+json">
    <comment>Panelbench panel or configuration</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="text-x-generic"/>
    <!-- Claiming *.json would take over every JSON file whose content decides nothing. -->
    <glob pattern="*.panelbench.json"/>
    <glob pattern="*.panelbench"/>
    <magic priority="80">
      <match type="string" offset="0:256" value="&quot;panelbench-config&quot;"/>
      <match type="string" offset="0:256" value="&quot;panelbench-panel&quot;"/>
    </magic>
  </mime-type>
</mime-info>
