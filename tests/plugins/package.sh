#!/bin/bash
# Usage: package.sh BUILD_DIRECTORY WORK_DIRECTORY
# Packs the build, unpacks it under another name, and runs the paper's case from there.
set -euo pipefail
build=$1
work=$2
prefix="$work/un packed/usr"

fail() {
  echo "$*"
  exit 1
}

rm -rf "$work"
mkdir -p "$work/elsewhere"
cd "$work/elsewhere"
cpack --config "$build/CPackConfig.cmake" -B "$work"
package=$(echo "$work"/pontoon_*.deb)

depends=$(dpkg-deb --field "$package" Depends)
for needed in libdeal.ii- libfmt libopenmpi libstdc++ python3-numpy libjs-dygraphs; do
  [[ $depends == *"$needed"* ]] || fail "The package does not depend on $needed: $depends"
done
[[ $depends != *paraview* ]] || fail "The package cannot be installed without ParaView: $depends"

dpkg-deb --extract "$package" "$work/un packed"
[[ -z $(find "$prefix" -lname '/*') ]] || fail "A link leads out of the package."
! grep -rIlF -e "$build/" -e "$(dirname "$(dirname "$(dirname "$0")")")/" "$prefix" ||
  fail "These files name the checkout."
[[ $(ldd "$prefix/bin/pontoon") == *"libpontoon.so.1 => $prefix/"* ]] ||
  fail "The executable does not use the package's library."

"$prefix/bin/pontoon" "$prefix/share/pontoon/prm/paper/solitary.prm" --output results --quiet
grep -q '"status": "finished"' results/summary.json || fail "The paper's case has not finished."
[[ -s results/report.html ]] || fail "There is no report."

if [[ -e $build/libpontoon_catalyst.so ]]; then
  in_situ=(check "$prefix/share/pontoon/prm/cookbook/in_situ.prm")
  "$prefix/bin/pontoon" "${in_situ[@]}" >/dev/null
  find "$prefix" -name libpontoon_catalyst.so -delete
  [[ $("$prefix/bin/pontoon" "${in_situ[@]}" 2>&1) == *"built without ParaView"* ]] ||
    fail "A missing adaptor is not reported in the words that bootstrap looks for."
fi
