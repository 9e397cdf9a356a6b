#!/usr/bin/env bash
# Installs a build, moves the tree, and uses it there.
set -Eeuo pipefail
trap 'echo "$0:$LINENO: failed in ${FUNCNAME[*]:-}: $BASH_COMMAND" >&2' ERR
source=$1 build=$2 compiler=$3
read -ra link_options <<<"${4:-}"

work=$(realpath "$(mktemp -d)")
trap 'rm -rf "$work"' EXIT
cd "$work"
unset DESTDIR CMAKE_BUILD_TYPE
export LC_ALL=C LCDSIM_CACHE=$work/cache
cmake --install "$build" --prefix "$work/first" >/dev/null
prefix="$work/moved here"
mv first "$prefix"
cp -r "$source/tests/install/fixtures/consumer" .
lcdsim=$prefix/bin/lcdsim data=$prefix/share/lcdsim
pc=$(find "$prefix" -name lcdsim.pc)
lib=${pc%/pkgconfig/*}
generator=$(sed -n 's/^CMAKE_GENERATOR:INTERNAL=//p' "$build/CMakeCache.txt")
left_behind="(?<![a-z0-9.])(\\Q$source\\E|\\Q$build\\E|\\Q$work/first\\E)(?![\\w.-])"

# absent GREP_ARGUMENTS...
absent() {
    local status=0
    grep "$@" || status=$?
    ((status == 1))
}

test_files() {
    absent -rIlP "$left_behind" "$prefix"
    readelf --dynamic "$lcdsim" "$lib/liblcdsim.so" | absent -P "$left_behind"
    readelf --dynamic "$lcdsim" "$lib/liblcdsim.so" | absent -e libSDL -e libsimavr
    test ! -e "$data/sim/firmware/mcu/avr/avr.c"
    test -s "$data/scenario.schema.json"
}

test_links_of_the_manual() {
    local page link
    grep -rHoP --include='*.md' '(\]\(|<img src=")\K(?!https?:)[^)"#]+' "$prefix/share/doc" >links
    grep -qF ../scenarios links
    while IFS=: read -r page link; do
        [[ -e ${page%/*}/$link ]] || { echo "$page links to $link, which is missing" && exit 1; }
    done <links
}

flags_in() {
    grep -oP '(?<![\w-])--[a-z][a-z0-9-]*' | grep -vx -e --help -e --version | sort -u
}

test_man_page() {
    local page=$prefix/share/man/man1/lcdsim.1 command
    for command in $("$lcdsim" --help | grep -oP '^  \K[a-z]+'); do
        grep -qx ".SS lcdsim $command" "$page"
    done
    sed 's/\\-/-/g' "$page" | flags_in >flags
    flags_in <"$source/docs/command-line.md" | diff flags -
}

# Compiling each platform would be slow; it is enough that no include was left behind.
test_platform_files() {
    local file name
    grep -rHoP '^#include "\K[^"]+' "$data/sim" | while IFS=: read -r file name; do
        file=${file%/*}/$name
        [[ -e $file || ! -e $source${file#"$data"} ]] || { echo "missing: $file" && exit 1; }
    done
}

test_firmware() {
    "$lcdsim" demo --headless | grep Gauges
    "$lcdsim" test "$data/scenarios/avr"
    # The builds record each file that they read.
    grep -rqF "moved here/share/lcdsim/scenarios/demo" cache
    grep -rqF "$data/sim/firmware/mcu/avr/include" cache
    absent -rlP "$left_behind" cache
}

test_exec() {
    "$lcdsim" exec --headless --display hd44780-16x2 --bus pcf8574 -- \
        /bin/sh -c 'exec 3<>/dev/i2c-1 && cp /proc/self/maps maps'
    grep -qF "$prefix/lib/lcdsim/liblcdsim-i2c.so" maps
}

test_window() {
    local module=$prefix/lib/lcdsim/liblcdsim-window.so
    local run=(env SDL_VIDEODRIVER=dummy "$lcdsim" run consumer/display/right.json --for 1ms)
    [[ -e $build/${module##*/} ]] || return 0
    "${run[@]}"
    rm "$module"
    if "${run[@]}" 2>log; then false; fi
    grep 'cannot open a window: cannot find liblcdsim-window.so' log
    "${run[@]}" --headless
}

test_find_package() {
    cmake -S consumer -B built -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_COMPILER="$compiler" \
        -DCMAKE_EXE_LINKER_FLAGS="${link_options[*]}" -DEXAMPLE="$data/scenarios/library" \
        -DCMAKE_GENERATOR="$generator"
    cmake --build built
    ctest --test-dir built -E wrong | grep '0 tests failed out of 3'
    if ctest --test-dir built -R '^display/wrong$' --output-on-failure >log 2>&1; then false; fi
    grep '0 passed, 1 failed' log
    absent -rIlP "$left_behind" built
}

test_pkg_config() {
    local flags
    # shellcheck disable=SC2162 # pkg-config writes a backslash before a space
    read -a flags < <(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --cflags --libs lcdsim)
    "$compiler" consumer/hello.c "$data/scenarios/library/lcd.c" -I"$data/scenarios/library" \
        "${flags[@]}" "${link_options[@]}" -o hello
    LD_LIBRARY_PATH=$lib ./hello
}

# It is only configured: building it would be slow.
test_parent_project() {
    cmake -S "$source/tests/install/fixtures/parent" -B parent -DLCDSIM_SOURCE="$source" \
        -DCMAKE_C_COMPILER="$compiler" -DCMAKE_GENERATOR="$generator"
}

test_files
test_links_of_the_manual
test_man_page
test_platform_files
test_firmware
test_exec
test_window
test_find_package
test_pkg_config
test_parent_project
