#!/bin/sh
# Runs a command on a desktop of its own: a virtual display, a session bus, a window manager and
# empty user folders.
#
#     tests/e2e/run.sh /usr/bin/python3 -m pytest tests/e2e -k paste
set -eu

if [ "${1:-}" = --inside ]; then
    shift
    openbox --sm-disable 5>&- 6>&- &
    manager=$!
    trap 'kill "$manager" 2>/dev/null' EXIT
    touch "$XDG_RUNTIME_DIR/started"
    "$@" >&5 2>&6
    exit
fi

desktop=$(mktemp -d)
trap 'rm -rf "$desktop"' EXIT
export XDG_RUNTIME_DIR="$desktop" XDG_CONFIG_HOME="$desktop/config" \
    XDG_DATA_HOME="$desktop/data" XDG_STATE_HOME="$desktop/state" XDG_CACHE_HOME="$desktop/cache"
export GDK_BACKEND=x11 GSETTINGS_BACKEND=memory GIO_USE_VFS=local GTK_USE_PORTAL=0 \
    ADW_DISABLE_PORTAL=1 GSK_RENDERER="${GSK_RENDERER:-cairo}" PYTHONDONTWRITEBYTECODE=1 \
    MARGINAL_TEST_DESKTOP=1
# Widgets are always read afresh: clearing libatspi's cache crashes when one has just gone.
export ATSPI_NO_CACHE=1
unset WAYLAND_DISPLAY AT_SPI_BUS_ADDRESS NO_AT_BRIDGE GTK_A11Y GTK_THEME GTK_IM_MODULE G_DEBUG

# Runs that start together would all pick the same free display, so each begins its search
# elsewhere. The daemons' chatter is shown only if the desktop itself fails to start.
status=0
xvfb-run -n "$((200 + $$ % 5000))" -a -s "-screen 0 ${MARGINAL_TEST_SCREEN:-1440x900}x24 -noreset" \
    dbus-run-session -- "$0" --inside "$@" 5>&1 6>&2 >"$desktop/log" 2>&1 || status=$?
[ -e "$desktop/started" ] || cat "$desktop/log" >&2
exit "$status"
