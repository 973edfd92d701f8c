#!/usr/bin/env bash
# portable.sh FOLDER: runs each of the plugin's test files on the portable plugin, unzipped in FOLDER.
# The compiled plugin must be built, for the tests that pass states between the two.
set -euo pipefail
export RAREFIEDFLOW_PLUGIN=$1/RarefiedFlowPortable.py
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../.."
export RAREFIEDFLOW_OTHER_PLUGIN=$PWD/build/lib/RarefiedFlow/RarefiedFlow.so

all_skipped=77
failed=()
for file in tests/plugin/test_*.py; do
  echo "$file"
  pvpython --dr --no-mpi tests/plugin/main.py "$file" || [[ $? -eq $all_skipped ]] || failed+=("$file")
done
if [[ ${#failed[@]} -gt 0 ]]; then
  echo "These failed with the portable plugin: ${failed[*]}" >&2
  exit 1
fi
