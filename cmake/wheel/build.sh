#!/usr/bin/env bash
# build.sh linux|windows FOLDER: makes the wheel and the portable plugin's zip in FOLDER, and prints
# their paths. All that is fetched or compiled stays in build-wheel/, so a second run is quick.
set -euo pipefail
umask 022
platform=$1
mkdir -p "$2"
folder=$(readlink -f "$2")
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$(readlink -f "$here/../..")
tools=$root/build-wheel/tools
sources=$root/build-wheel/sources
work=$root/build-wheel/$platform
glibc=2.28 # the oldest that the library for Linux runs on

if [[ $(uname -m) != x86_64 ]]; then
  echo "Wheels are made on x86-64 only. On this machine, use: pip install ." >&2
  exit 1
fi

# Runs a command, and shows what it printed only if it fails.
quietly() {
  "$@" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    return 1
  }
}

install_tools() {
  cmp --silent "$here/requirements.txt" "$tools/requirements.txt" && return
  /usr/bin/python3 -m venv --clear "$tools"
  "$tools/bin/pip" install --quiet --requirement "$here/requirements.txt"
  cp "$here/requirements.txt" "$tools"
}

# build_libraries NAME: NAME is the source that this platform alone needs.
build_libraries() {
  "$here/fetch.sh" "$sources" geos highway pugixml zlib "$1"
  echo "Building the libraries that go into the wheel"
  quietly cmake -S "$here/libraries" -B "$work/libraries" -G Ninja --toolchain "$here/$platform.cmake" \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$work/prefix" -DSOURCES="$sources" -DGLIBC=$glibc
  quietly cmake --build "$work/libraries" --target install/strip
}

build_wheel() {
  echo "Building RarefiedFlow"
  local setting settings=()
  for setting in CMAKE_TOOLCHAIN_FILE="$here/$platform.cmake" CMAKE_PREFIX_PATH="$work/prefix" \
    CMAKE_PROJECT_RarefiedFlow_INCLUDE="$here/bundle.cmake" SOURCES="$sources" \
    RAREFIEDFLOW_OLD_PROCESSORS=ON; do
    settings+=(--config-settings "cmake.define.$setting")
  done
  quietly pip wheel --no-deps --no-build-isolation --wheel-dir "$1" \
    --config-settings build-dir="$work/core" "${settings[@]}" "$root"
}

# build_zip WHEEL NAME: the zip holds the wheel's package, in a folder of that name.
build_zip() {
  python3 -m zipfile --extract "$1" "$stage/$2"
  rm -r "$stage/$2"/*.dist-info
  cp "$stage/$2"/rarefiedflow/{RarefiedFlowPortable.py,rarefiedflow.h} "$stage/$2"
  cp "$here/README.txt" "$stage/$2"
  python3 -m zipfile --create "$folder/$2.zip" "$stage/$2"
}

# GEOS's licence asks that its source, and what builds it, be offered with the library.
pack_geos_source() {
  tar -czf "$folder/geos-source.tar.gz" -C "$sources" geos -C "$root" cmake/wheel
}

mkdir -p "$work"
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
install_tools
PATH=$tools/bin:$PATH
if [[ $platform == windows ]]; then
  build_libraries scipy-openblas32
  _PYTHON_HOST_PLATFORM=win-amd64 build_wheel "$stage/wheel"
else
  build_libraries gcc-12
  build_wheel "$stage/untagged"
  # This fails if the libraries need more of the system than the tag promises.
  quietly auditwheel repair --plat "manylinux_${glibc/./_}_x86_64" --only-plat \
    --wheel-dir "$stage/wheel" "$stage"/untagged/*.whl
fi
wheel=$(basename "$stage"/wheel/*.whl)
name=RarefiedFlow-$(cut -d- -f2 <<<"$wheel")-$platform-x86_64
cp "$stage/wheel/$wheel" "$folder"
build_zip "$folder/$wheel" "$name"
pack_geos_source
printf '%s\n' "$folder/$wheel" "$folder/$name.zip"
