#!/usr/bin/env bash
# windows.sh ZIP: tests the Windows library in its zip under Wine, and then the core's own tests.
# It adds the tests to the build that made the zip, so the core is not compiled again.
set -euo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$(readlink -f "$here/../..")
work=$root/build-wheel/windows
folder=$(mktemp -d)
export WINEPREFIX=$folder/wine WINEDEBUG=-all
# This ends the server of that prefix alone.
trap 'wineserver --kill || true; rm -rf "$folder"' EXIT

"$here/check_symbols.sh" "$1"
mkdir "$WINEPREFIX"
wineserver --persistent # or else each test would wait for Wine to start
wineboot --init >/dev/null 2>&1

# A user's own folder may well have a name that no single code page can spell.
python3 -m zipfile --extract "$1" "$folder/Größe 流"
unzipped=$(echo "$folder/Größe 流"/*)
x86_64-w64-mingw32-gcc-posix -std=c11 -Wall -Wextra -Werror -municode -I "$unzipped" \
  "$here/windows_user.c" -o "$folder/user.exe"
(cd "$folder" && LC_ALL=C.UTF-8 OMP_NUM_THREADS=2 \
  wine user.exe "Z:${unzipped//\//\\}\\rarefiedflow\\librarefiedflow.dll")

echo "Building the core's tests for Windows"
cmake -S /usr/src/googletest -B "$work/googletest" -G Ninja --toolchain "$root/cmake/wheel/windows.cmake" \
  -DCMAKE_INSTALL_PREFIX="$work/prefix" >/dev/null
cmake --build "$work/googletest" --target install >/dev/null
cmake -S "$root" -B "$work/core" -DRAREFIEDFLOW_TESTS=ON >/dev/null
cmake --build "$work/core" --target core_tests
LC_ALL=C.UTF-8 WINEPATH="$work/prefix/bin;$work/core/lib" OMP_WAIT_POLICY=passive \
  ctest --test-dir "$work/core" -R '^core\.' --output-on-failure --no-tests=error
echo "The Windows library and the core's tests passed under Wine."
