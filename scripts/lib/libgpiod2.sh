# shellcheck shell=bash
# Debian 12 has libgpiod 1.6; this brings 2.x for a second build.

: "${root:?source common.sh first}" "${builds:?}"

# shellcheck source=scripts/lib/archive.sh
. "$root/scripts/lib/archive.sh"

# need_libgpiod2: unpacks libgpiod 2.x under $builds, and points later builds and runs at it.
need_libgpiod2() {
    ! pkg-config --atleast-version=2 libgpiod 2>/dev/null || return 0
    local folder=$builds/libgpiod2 pc
    unpack_archive "$folder" trixie "$(dpkg --print-architecture)" libgpiod-dev libgpiod3
    pc=$(find "$folder" -name libgpiod.pc)
    sed -i "s|=/usr|=$folder/usr|" "$pc"
    export PKG_CONFIG_PATH=${pc%/*}${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
    export LD_LIBRARY_PATH=${pc%/pkgconfig/*}${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}
