#!/usr/bin/env bash
# fetch.sh FOLDER NAME...: unpacks each library that is named into FOLDER/NAME, unless that already
# holds the version below. It needs no root, and leaves the system's apt as it is.
set -euo pipefail
mkdir -p "$1"
folder=$(readlink -f "$1")
shift

# All but the last are source packages of this Debian release, whichever release builds the wheel.
release=bookworm
declare -A versions=(
  [geos]=3.11.1 [highway]=1.0.3 [pugixml]=1.13 [zlib]=1.2.13 [gcc-12]=12.2.0
  [scipy-openblas32]=0.3.30.0.8
)

# Runs apt-get with lists of its own, which name the source packages on this system's Debian mirror.
source_apt() {
  apt-get -qq -o Dir::Etc::sourcelist="$scratch/sources.list" -o Dir::Etc::sourceparts=- \
    -o Dir::State::lists="$scratch/lists" -o Dir::Cache="$scratch/cache" \
    -o APT::Sandbox::User="$(id -un)" "$@"
}

list_source_packages() {
  local own mirror
  own=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  # shellcheck disable=SC2016 # apt-get fills in these fields
  mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' 'Component: main' |
    awk -v own="$own" '!found && ($1 == own || $1 ~ /^(old)*stable$/) { print $2; found = 1 }')
  if [[ -z $mirror ]]; then
    echo "The wheels are built from Debian's source packages, but apt names no Debian mirror." >&2
    exit 1
  fi
  mkdir -p "$scratch/lists/partial" "$scratch/cache"
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main" \
    >"$scratch/sources.list"
  source_apt update
}

# Each of these leaves the library in the folder "unpacked".
unpack_source_package() {
  [[ -d $scratch/lists ]] || list_source_packages
  source_apt source --download-only "$1" >/dev/null
  local description=("$1_$2"[-.+]*dsc)
  if [[ ! -f ${description[0]} ]]; then
    echo "Debian $release no longer has version $2 of $1." >&2
    exit 1
  fi
  if [[ $1 == gcc-* ]]; then
    # Only the OpenMP library is wanted, with the files that its configure script reads.
    mkdir unpacked
    tar -xOf "$1"_*.orig.tar.* --wildcards '*/gcc-*.tar.xz' |
      tar -xJ -C unpacked --strip-components=1 --wildcards --no-wildcards-match-slash \
        '*/'{libgomp,include,'config*',gcc/BASE-VER,'COPYING*',install-sh,ltmain.sh,missing,depcomp,compile}
  else
    dpkg-source -q --no-check -x "${description[0]}" unpacked # apt has checked the files
  fi
}

unpack_windows_wheel() {
  python3 -m pip download --quiet --no-deps --only-binary :all: --platform win_amd64 "$1==$2"
  python3 -m zipfile --extract ./*.whl unpacked
}

scratch=$(mktemp -d "$folder/scratch.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
for name; do
  version=${versions[$name]}
  [[ ! -f $folder/$name/.version-$version ]] || continue
  echo "Fetching $name $version"
  if [[ $name == scipy-* ]]; then
    unpack_windows_wheel "$name" "$version"
  else
    unpack_source_package "$name" "$version"
  fi
  touch "unpacked/.version-$version"
  rm -rf "${folder:?}/$name"
  mv unpacked "$folder/$name"
done
