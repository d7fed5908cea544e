#!/usr/bin/env bash
# The main job with whichever panelctl is on PATH, through pipes alone, so that it works in a sandbox too.
set -euo pipefail
panelctl list 1680x1050 | grep M220Z1-L01
config=$(panelctl solve M220Z1-L01 --refresh 75)
panelctl check - <<<"$config" | grep '^Valid'
panelctl export - --format dts <<<"$config" | panelctl import - | grep 1680
panelctl diagram - --kind power <<<"$config" | grep -c '<svg'
panelctl push - --device virtual --store <<<"$config" >/dev/null
panelctl read --device virtual | cmp - <(echo "$config")
panelctl run - --device virtual --duration 0.2 --json <<<"$config" | grep '"alarms": \[\]'
