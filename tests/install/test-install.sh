#!/usr/bin/env bash
# Installs this build into a scratch folder, and tries what it finds there. Arguments: build folder, prefix.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root$2 app=org.panelbench.Panelbench count=0
export XDG_DATA_HOME=$work/home XDG_STATE_HOME=$work/home XDG_CACHE_HOME=$work/home PATH=$root/bin:$PATH

check() {
    local name=$1 tool=$2
    count=$((count + 1))
    shift
    if ! type "$tool" >/dev/null 2>&1; then
        echo "ok $count $name # SKIP needs $tool"
    elif "$@" >&2; then
        echo "ok $count $name"
    else
        echo "not ok $count $name"
    fi
}

completes() {
    source "$root/share/bash-completion/completions/panelctl"
    while read -r expected words; do
        read -ra COMP_WORDS <<<"panelctl $words"
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _panelctl panelctl
        [ "${COMPREPLY[*]}" = "$expected" ] || { echo "$words: ${COMPREPLY[*]}"; return 1; }
    done <<'END'
solve sol
--refresh solve --ref
M220Z1-L01 check M220
modeline export a --format mod
zone-plate render a --pattern zo
virtual push a --device vir
END
}

knows_our_files() {
    update-mime-database "$root/share/mime" 2>/dev/null
    panelctl export M220Z1-L01 -o "$work/ours.panelbench.json"
    echo '{}' >"$work/other.json"
    XDG_DATA_DIRS=$root/share:/usr/share gio info -a standard::content-type "$work"/{ours.panelbench,other}.json |
        sed -n 's/.*content-type: //p' | xargs | grep -x 'application/x-panelbench+json application/json'
}

check install meson install -C "$1" --no-rebuild --quiet --destdir "$work/root"
check main-job bash "$(dirname "$0")/main-job.sh"
check man-page grep -F '\-\-pixel\-clock' "$root/share/man/man1/panelctl.1"
check completion completes
check udev-rules grep uaccess "$root/lib/udev/rules.d/70-panelbench.rules"
if [ -e "$root/bin/panelbench" ]; then
    check desktop-file desktop-file-validate "$root/share/applications/$app.desktop"
    check appstream appstreamcli validate --no-net "$root/share/metainfo/$app.metainfo.xml"
    check icon test -s "$root/share/icons/hicolor/scalable/apps/$app.svg"
    check mime-type knows_our_files
fi
echo "1..$count"
