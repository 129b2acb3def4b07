# Shared by scripts/run and scripts/test. Defines `set_up`, which leaves $PYTHON ready to use.
# shellcheck shell=bash

ROOT="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
VENV="$ROOT/.venv"
PYTHON="$VENV/bin/python"

# A shared library that Qt loads, its Debian or Ubuntu package, and its Fedora package.
QT_LIBRARIES="
libEGL.so.1 libegl1 mesa-libEGL
libGL.so.1 libgl1 mesa-libGL
libglib-2.0.so.0 libglib2.0-0 glib2
libdbus-1.so.3 libdbus-1-3 dbus-libs
libfontconfig.so.1 libfontconfig1 fontconfig
libxkbcommon.so.0 libxkbcommon0 libxkbcommon
libxkbcommon-x11.so.0 libxkbcommon-x11-0 libxkbcommon-x11
libxcb-cursor.so.0 libxcb-cursor0 xcb-util-cursor
libxcb-icccm.so.4 libxcb-icccm4 xcb-util-wm
libxcb-keysyms.so.1 libxcb-keysyms1 xcb-util-keysyms
libxcb-shape.so.0 libxcb-shape0 libxcb
"

# What some tests need, in the same columns: a program, a library, or Mesa's software renderer.
TEST_TOOLS="
gpsd gpsd gpsd
pdftotext poppler-utils poppler-utils
Xvfb xvfb xorg-x11-server-Xvfb
xauth xauth xorg-x11-xauth
swrast_dri.so libgl1-mesa-dri mesa-dri-drivers
libGLX_mesa.so.0 libglx-mesa0 mesa-libGL
"

say() { printf '%s\n' "$*" >&2; }

# Installs system packages if that needs no password, and otherwise prints the command.
install_packages() {
    local install sudo=()
    if command -v apt-get >/dev/null; then
        install="apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $*"
    elif command -v dnf >/dev/null; then
        install="dnf install -y -q $*"
    else
        say "Install your system's packages for these, then run this again: $*"
        return 1
    fi
    [ "$(id -u)" = 0 ] || sudo=(sudo -n)
    say "Installing system packages: $*"
    if ! ${sudo[@]+"${sudo[@]}"} sh -c "$install" >/dev/null 2>&1 </dev/null; then
        say "That needs an administrator. Run this, then try again:"
        say "  sudo sh -c '$install'"
        return 1
    fi
}

find_python() {
    local candidate
    for candidate in python3 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    say "Icehelm needs Python 3.11 or later."
    return 1
}

make_environment() {
    "$PYTHON" -m pip --version >/dev/null 2>&1 && return
    local python
    python="$(find_python)"
    # Debian and Ubuntu ship Python without the part that puts pip into a virtual environment.
    "$python" -c 'import ensurepip' 2>/dev/null ||
        install_packages "$("$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')"
    "$python" -m venv --clear "$VENV"
}

# $1 is the extra to install, such as "[dev]", or nothing.
install_icehelm() {
    local stamp="$VENV/installed$1" wanted
    wanted="$ROOT $(cat "$ROOT/pyproject.toml" "$ROOT/constraints.txt" | cksum)"
    [ -x "$PYTHON" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && return
    say "Setting up $VENV. This takes a minute or two, once."
    make_environment
    "$PYTHON" -m pip install --quiet --disable-pip-version-check \
        --constraint "$ROOT/constraints.txt" --editable "$ROOT$1" >&2
    echo "$wanted" >"$stamp"
}

install_qt_libraries() {
    [ "$(uname)" = Linux ] || return 0
    local missing column=2
    command -v apt-get >/dev/null && column=1
    missing="$("$PYTHON" - "$column" "$QT_LIBRARIES" <<'PYTHON'
import ctypes, sys
for row in map(str.split, sys.argv[2].strip().splitlines()):
    try:
        ctypes.CDLL(row[0])
    except OSError:
        print(row[int(sys.argv[1])], end=" ")
PYTHON
)"
    # shellcheck disable=SC2086
    [ -z "$missing" ] || install_packages $missing
}

is_installed() {
    case "$1" in
    *_dri.so) compgen -G "/usr/lib*/dri/$1" || compgen -G "/usr/lib/*/dri/$1" ;;
    *.so.*) "$PYTHON" -c 'import ctypes, sys; ctypes.CDLL(sys.argv[1])' "$1" ;;
    *) PATH="$PATH:/usr/sbin" command -v "$1" ;;
    esac >/dev/null 2>&1
}

install_test_tools() {
    [ "$(uname)" = Linux ] || return 0
    local tool debian fedora missing=()
    while read -r tool debian fedora; do
        if [ -z "$tool" ] || is_installed "$tool"; then continue; fi
        if command -v apt-get >/dev/null; then missing+=("$debian"); else missing+=("$fedora"); fi
    done <<<"$TEST_TOOLS"
    [ "${#missing[@]}" = 0 ] || install_packages "${missing[@]}"
}

set_up() {
    install_icehelm "${1:-}"
    # Without the libraries, all that opens no window still works.
    install_qt_libraries || true
}
