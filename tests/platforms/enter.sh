#!/usr/bin/env bash
# enter.sh SYSTEM COMMAND...: runs a command in the Debian system in the folder SYSTEM. Start it in a
# mount namespace of its own.
set -euo pipefail
system=$1
shift
shared=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../../../shared

mount -t proc proc "$system/proc"
mount --rbind /dev "$system/dev"
mount --rbind /sys "$system/sys"
if [[ -d $shared ]]; then
  mkdir -p "$system/work/shared"
  mount --bind -o ro "$shared" "$system/work/shared"
fi
environment=(HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive)
for name in JOBS http_proxy https_proxy PIP_INDEX_URL; do
  [[ -z ${!name:-} ]] || environment+=("$name=${!name}")
done
exec chroot "$system" /usr/bin/env -i "${environment[@]}" "$@"
