#!/usr/bin/env bash
# Installs the committed tree twice, deletes the source, and does the main job with what is left.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_DATA_HOME=$work/home XDG_STATE_HOME=$work/home XDG_CACHE_HOME=$work/home

install_and_try() {
    local prefix="$work/$1 prefix"
    shift
    meson setup "$work/source/build" "$work/source" --prefix "$prefix" -Dtests=false -Dbuildtype=plain "$@"
    meson install -C "$work/source/build" --quiet
    rm -rf "$work/source"
    PATH="$prefix/bin:$PATH" tests/install/main-job.sh
}

meson dist -C _build --no-tests --allow-dirty --formats gztar
mkdir "$work/source"
tar -xf _build/meson-dist/panelbench-*.tar.gz -C "$work/source" --strip-components=1
install_and_try archive
"$work/archive prefix/bin/panelbench" --help | grep panelbench

git clone -q . "$work/source"
install_and_try clone -Dapp=disabled
if ldd "$work/clone prefix"/bin/* | grep -E 'libgtk|libadwaita'; then
    exit 1
fi
echo "Both installations work."
