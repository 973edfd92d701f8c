#!/usr/bin/env bash
# check_symbols.sh ZIP: checks that the library in a zip exports the header's functions and nothing
# else, and takes nothing from the process but what the operating system supplies.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
python3 -m zipfile --extract "$1" "$folder"
cd "$folder"/*/rarefiedflow

if [[ -f librarefiedflow.dll ]]; then
  headers() { x86_64-w64-mingw32-objdump --private-headers "$@"; }
  exported=$(headers librarefiedflow.dll | sed -n '/Name Pointer\] Table/,/^$/s/.*\] \(\w*\)$/\1/p' |
    grep -vx Table)
  needed=$(headers ./*.dll | sed -n 's/.*DLL Name: //p')
  allowed='^(librarefiedflow_|KERNEL32\.|msvcrt\.|api-ms-win-crt-)'
else
  exported=$(nm --dynamic --defined-only --just-symbols librarefiedflow.so)
  # Weak symbols, which nm marks with a small letter, need not be there.
  needed=$(nm --dynamic --undefined-only ./*.so | awk '$1 == "U" { print $2 }')
  allowed='^rarefiedflow_GEOS|@(GLIBC|GCC)_'
fi

declared=$(grep -oP '^RF_API .*?\b\Krf_\w+(?=\()' ../rarefiedflow.h)
if ! diff <(sort <<<"$declared") <(sort <<<"$exported"); then
  echo "The library's exports (>) are not the header's functions (<)." >&2
  exit 1
fi
if grep -vE "$allowed" <<<"$needed"; then
  echo "The libraries would take the above from whatever the process has loaded." >&2
  exit 1
fi
echo "The library exports its $(wc -l <<<"$declared") functions alone, and needs only the system."
