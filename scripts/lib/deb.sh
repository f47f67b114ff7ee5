# shellcheck shell=bash
# Builds the Debian package.

: "${root:?source common.sh first}" "${builds:?}"

# build_deb: makes the package from what `make dist` would ship, unless that is unchanged since the
# last time, and leaves its path in $deb. The unit tests have their own runs, so this skips them.
build_deb() {
    local folder=$builds/deb sum
    need_packages "${BUILD_PACKAGES[@]}" build-essential debhelper dpkg-dev
    [ -x "$root/configure" ] || (cd "$root" && autoreconf -fi >&2) || die "autoreconf failed"
    mkdir -p "$folder/dist"
    [ -e "$folder/dist/Makefile" ] || (cd "$folder/dist" && "$root/configure" --quiet >&2)
    make -s -C "$folder/dist" distdir distdir=lcdhub >&2 || die "make distdir failed"
    sum=$(cd "$folder/dist/lcdhub" && find . -type f ! -path './tests/*' -print0 | sort -z |
        xargs -0 sha256sum)

    if [ "$sum" != "$(cat "$folder/out/.built" 2>/dev/null)" ]; then
        say "Building the Debian package in $folder/out"
        rm -rf "$folder/out"
        mkdir "$folder/out"
        cp -a "$folder/dist/lcdhub" "$folder/out"
        (cd "$folder/out/lcdhub" && env -u PKG_CONFIG_PATH -u LD_LIBRARY_PATH \
            DEB_BUILD_OPTIONS="nocheck noautodbgsym" dpkg-buildpackage --no-sign -Pnocheck) \
            >"$folder/build.log" 2>&1 || {
            tail -n 40 "$folder/build.log" >&2
            die "the package did not build; see $folder/build.log"
        }
        printf '%s' "$sum" >"$folder/out/.built"
    fi
    # shellcheck disable=SC2034 # for the caller
    deb=$(echo "$folder"/out/lcdhub_*.deb)
}
