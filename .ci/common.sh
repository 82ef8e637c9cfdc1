# shellcheck shell=bash disable=SC2034
# What the run scripts share: paths, flags, build trees and running things side by side.

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
# shellcheck source=.ci/packages.sh
source "$root/.ci/packages.sh"

export CXX=${CXX:-g++}
job_count=${AUGUR_JOBS:-2}

# shellcheck disable=SC2207
warning_flags=($(<"$root/.cmake/warning-flags.txt"))
# For compiling a test or an example without CMake.
test_flags=(-std=c++20 "-I$root/include" "-I$root/tests" "-I$root/examples" "${warning_flags[@]}"
    "-DAUGUR_SHARED_DATA=\"${root%/*}/shared/data\"")

# fail MESSAGE
fail() {
    echo "$*" >&2
    exit 1
}

# cxx ARGUMENT...
# Runs $CXX, which may be several words, as in "ccache g++".
cxx() { $CXX "$@"; }

# Prints each header of the library as it is spelled in an #include.
library_headers() { (cd "$root/include" && find augur -name '*.hpp' | sort); }

# need_compiler [PACKAGE...]
# Installs Boost's headers, the packages, and $CXX if it is a compiler's Debian name.
need_compiler() {
    local packages=(libboost-dev "$@")
    case $CXX in
    g++ | g++-[0-9][0-9]) packages+=("$CXX") ;;
    clang++-[0-9][0-9]) packages+=("clang-${CXX#clang++-}") ;;
    esac
    need_packages "${packages[@]}"
}

# enter_tree NAME
# Sets $tree to NAME's build folder for $CXX, and holds its lock until leave_tree or the end of the script.
enter_tree() {
    tree=$root/.build/$1-${CXX//[^[:alnum:]+.-]/_}
    mkdir -p "$root/.build"
    exec 9>"$tree.lock"
    if command -v flock >/dev/null; then flock 9; fi
    # CMake refuses a tree that was moved or copied along with its checkout.
    grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$tree/CMakeCache.txt" || rm -rf "$tree"
}

leave_tree() { exec 9>&-; }

# configure_tree [CMAKE_ARGUMENT...]
configure_tree() { quietly cmake -S "$root" -B "$tree" -G Ninja -DAUGUR_INSTALL=OFF "$@"; }

# quietly PROGRAM [ARGUMENT...]
# Runs it without standard input, and shows its output, on standard error, only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        return 1
    }
}

# for_each FUNCTION ITEM...
# Calls the function on each item, $job_count at a time, and shows the output of the calls that fail. Fails
# if any did, or if there is no item. Never call it as a condition: that turns `set -e` off in the function.
for_each() {
    local function=$1 item failures
    shift
    [ $# -gt 0 ] || fail "$function: nothing to run on"
    failures=$(mktemp)
    for item in "$@"; do
        while [ "$(jobs -pr | wc -l)" -ge "$job_count" ]; do sleep 0.05; done
        report_call "$function" "$item" "$failures" &
    done
    wait
    local failed
    failed=$(grep -c '' "$failures") || true
    rm "$failures"
    echo "$function: $(($# - failed)) passed, $failed failed"
    [ "$failed" -eq 0 ]
}

# report_call FUNCTION ITEM FAILURES
# One job of for_each. Adds a line to the file FAILURES if the call fails.
report_call() {
    local output status started=$SECONDS
    set +e
    output=$(
        exec 2>&1 </dev/null
        set -e
        "$1" "$2"
    )
    status=$?
    if [ $status -eq 0 ]; then
        printf 'ok      %s (%d s)\n' "$2" $((SECONDS - started))
    else
        printf '%s\nFAILED  %s\n' "$output" "$2"
        echo "$2" >>"$3"
    fi
}
