# shellcheck shell=bash
# Shared by the project's scripts: where things are, installing packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
builds=${LCDHUB_BUILDS:-$root/build}
peers=${LCDHUB_PEERS:-$builds/peers}

# shellcheck disable=SC2034 # for the scripts that source this
BUILD_PACKAGES=(gcc make libc6-dev autoconf automake pkgconf libevent-dev libinih-dev libgpiod-dev
    libutf8proc-dev libjansson-dev libpng-dev libfreetype-dev libusb-1.0-0-dev libsystemd-dev)

say() { printf '== %s\n' "$*" >&2; }

die() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
    exit 1
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    else
        command -v sudo >/dev/null || die "this needs root, and there is no sudo: $*"
        sudo "$@"
    fi
}

# need_packages NAME...: installs the Debian packages that are missing. Elsewhere it lists them.
need_packages() {
    if ! has_apt; then
        say "No apt here. This needs your system's equivalents of: $*"
        return
    fi
    local name missing=() how=
    for name in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -qx installed ||
            missing+=("$name")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || how=" with sudo"
    say "Installing$how: ${missing[*]}"
    as_root apt-get -qq update >&2 || say "Some package lists are out of date; trying anyway"
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 install -y \
        --no-install-recommends "${missing[@]}" >&2
}

# need_peers NAME...: unpacks Debian packages under $peers. Installing them would start services.
need_peers() {
    local name
    for name in "$@"; do
        [ ! -e "$peers/.unpacked/$name" ] || continue
        has_apt || die "the tests need Debian's $name: unpack it under $peers and create $peers/.unpacked/$name"
        say "Unpacking $name into $peers"
        mkdir -p "$peers/.unpacked" "$peers/.download"
        (
            cd "$peers/.download" || exit
            fetch() { apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$name"; }
            fetch || { as_root apt-get -qq update && fetch; } || exit
            dpkg-deb -x "$name"_*.deb "$peers" && rm "$name"_*.deb
        ) >&2 || die "could not download $name"
        touch "$peers/.unpacked/$name"
    done
}

# build NAME [CONFIGURE-ARGUMENT...]: configures and makes the project in $builds/NAME.
build() {
    local folder=$builds/$1
    shift
    [ -x "$root/configure" ] || (cd "$root" && autoreconf -fi >/dev/null 2>&1) ||
        (cd "$root" && autoreconf -fi >&2) || die "autoreconf failed"
    [ ! -e "$root/config.status" ] || die "the source tree is configured: run 'make distclean' there"
    mkdir -p "$folder"
    if [ ! -e "$folder/Makefile" ] || [ "$(cat "$folder/.arguments" 2>/dev/null)" != "$*" ]; then
        [ ! -e "$folder/Makefile" ] || make -s -C "$folder" clean >&2
        (cd "$folder" && "$root/configure" --quiet "$@" >&2) || die "configure failed"
        printf '%s' "$*" >"$folder/.arguments"
    fi
    make -s -C "$folder" -j"$(nproc)" >&2
}
