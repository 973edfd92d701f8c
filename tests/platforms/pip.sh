#!/usr/bin/env bash
# pip.sh WHEEL|URL: installs the package into a new environment, and runs its tests away from the
# checkout. It runs in a fresh Debian system, which has none of the packages that the build needs.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..
export PIP_CERT=/work/ca-certificates.crt PIP_DISABLE_PIP_VERSION_CHECK=1
cd "$(mktemp -d)"
python3 -m venv environment
PATH=$PWD/environment/bin:$PATH

# The build must fail, and name the packages that it lacks. This prints them.
packages_named() {
  if pip install "$1" >log 2>&1 || ! grep -oP 'sudo apt-get install \K.*' log; then
    cat log >&2
    echo "pip should have failed, and named the packages that are missing." >&2
    return 1
  fi
}

if [[ $1 == git+* ]]; then
  named=$(packages_named "$1")
  echo "With no compiler, pip names: $named"
  # shellcheck disable=SC2086 # a list
  apt-get install -y -qq --no-install-recommends $named >/dev/null
  apt-get remove -y -qq libgeos-dev libhwy-dev >/dev/null
  named=$(packages_named "$1")
  echo "Without two of them, it names: $named"
  [[ $named == "libgeos-dev libhwy-dev" ]]
  # shellcheck disable=SC2086 # a list
  apt-get install -y -qq --no-install-recommends $named >/dev/null
elif ldconfig --print-cache | grep -E 'lib(openblas|lapack|geos|gfortran|gomp|hwy|pugixml)'; then
  echo "This system has libraries that the wheel must bring itself." >&2
  exit 1
fi

# It must work with NumPy alone, before the extras are there.
pip install --quiet "$1"
mkdir tests
cp -r "$root"/tests/{python,data} tests
cp -r "$root"/{docs,examples} .
python -m rarefiedflow examples/outlines/demo.dxf >/dev/null

pip install --quiet --upgrade pip # that of Debian 11 ignores conflicts between versions
pip install --quiet --only-binary :all: vtk pyvista matplotlib scipy dask pytest
python --version
pip freeze | grep -iE '^(numpy|vtk|pyvista|matplotlib|scipy)='
RAREFIEDFLOW_INSTALLED=1 python -m pytest -q -ra tests/python
