#!/usr/bin/env bash
# package.sh BUILD FOLDER: makes the Debian packages of the plugin and of the core, in FOLDER.
set -euo pipefail
umask 022
build=$(readlink -f "$1")
mkdir -p "$2"
folder=$(readlink -f "$2")
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$stage"

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }
version=$(cached CMAKE_PROJECT_VERSION)
architecture=$(dpkg --print-architecture)

# pack NAME SECTION DEPENDS DESCRIPTION
pack() {
  install -D -m 644 "$(cached CMAKE_HOME_DIRECTORY)/LICENSE" "$1/usr/share/doc/$1/copyright"
  mkdir -p "$1/DEBIAN"
  cat >"$1/DEBIAN/control" <<END
Package: $1
Version: $version
Architecture: $architecture
Section: $2
Priority: optional
Maintainer: ${DEBFULLNAME:-The RarefiedFlow contributors}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk "$1" | cut -f1)
Depends: $3
Description: $4
END
  dpkg-deb --root-owner-group -Zgzip --build "$1" "$folder/$1_${version}_$architecture.deb"
}

plugin="paraview-rarefiedflow"
plugin_dir=$(cached RAREFIEDFLOW_PLUGIN_DIR)
for component in plugin c_library; do
  DESTDIR=$stage/$plugin cmake --install "$build" --prefix /usr --component $component --strip >/dev/null
done
# ParaView loads each plugin in the folder "plugins" beside its own programs.
mkdir -p $plugin/usr/bin/plugins/RarefiedFlow
ln -s "../../../$plugin_dir/RarefiedFlow.so" $plugin/usr/bin/plugins/RarefiedFlow/
# OpenBLAS and LAPACKE are linked in, so their notices go with the plugin.
for library in libopenblas-openmp-dev liblapacke-dev; do
  install -D -m 644 /usr/share/doc/$library/copyright "$plugin/usr/share/doc/$plugin/copyright.$library"
done
mkdir debian $plugin/DEBIAN
touch debian/control # dpkg-shlibdeps wants these
libraries=$(dpkg-shlibdeps -O --warnings=0 -xparaview "$plugin/usr/$plugin_dir"/*.so \
  "$plugin/usr/$(cached CMAKE_INSTALL_LIBDIR)/librarefiedflow.so")
# ParaView promises no stable binary interface, so the version is the one built against.
paraview=$(dpkg-query -W -f '${Version}' paraview)
pack $plugin science \
  "paraview (= $paraview), python3-paraview, python3-numpy, ${libraries#*=}" \
  "slow rarefied gas flow in two dimensions, for ParaView
 Solves gas flow round or inside a CAD outline, with slip and temperature jump and no mesh."

DESTDIR=$stage/librarefiedflow-dev cmake --install "$build" --prefix /usr --component core >/dev/null
pack librarefiedflow-dev libdevel \
  "libopenblas-openmp-dev, liblapacke-dev, libhwy-dev, libpugixml-dev, libgeos-dev, zlib1g-dev" \
  "slow rarefied gas flow in two dimensions: the solver as a C++ library
 The static library, headers and CMake package of RarefiedFlow's core. It needs no ParaView."
