#!/bin/sh
# Cross-compiles its arguments for 64-bit Arm, and runs the result under qemu-user.
set -eu
for tool in aarch64-linux-gnu-gcc qemu-aarch64; do
    command -v $tool >/dev/null || { echo "1..0 # SKIP needs $tool"; exit 0; }
done
program=$(mktemp)
trap 'rm -f "$program"' EXIT
aarch64-linux-gnu-gcc -std=c11 -D_GNU_SOURCE -O2 -static -Wall -Wextra -Wno-unused-parameter \
    -Wno-missing-field-initializers -Werror "$@" -o "$program"
qemu-aarch64 "$program"
