# shellcheck shell=bash
# Helpers for testing a real window under Xvfb. Source this file from bash:
#
#   . .ci/x11.sh
#   start_display
#   launch 'Hello' target/release/examples/hello
#   expect_color ff8800 1000
#   press Escape
#   expect_exit 0
#
# They need xvfb, xdotool and imagemagick. Every `expect_*` polls until it holds
# and ends the script if X11_TIMEOUT seconds pass first, so a loaded machine only
# makes a test slower. What was started here is stopped when the script ends.
# The scripts that use them take their programs from the folder BUILT, if it is set.

X11_TIMEOUT=${X11_TIMEOUT:-60}
X11_DIR=$(mktemp -d) # Scratch files. Kept after a failure, for the last screenshot.
APP_PID=
WINDOW=
XVFB_PID=

# stop PID...
stop() {
    local pid
    for pid in "$@"; do
        kill "$pid" 2>/dev/null || true
        wait "$pid" 2>/dev/null || true
    done
}

x11_cleanup() {
    local status=$?
    stop $APP_PID $XVFB_PID
    if [ "$status" -eq 0 ]; then rm -rf "$X11_DIR"; fi
}
trap x11_cleanup EXIT

fail() {
    echo "FAILED: $* (see $X11_DIR)" >&2
    exit 1
}

# eventually DESCRIPTION COMMAND...: repeats the command until it succeeds.
eventually() {
    local description=$1 deadline=$((SECONDS + X11_TIMEOUT))
    shift
    until "$@"; do
        [ "$SECONDS" -lt "$deadline" ] || fail "waited $X11_TIMEOUT s for: $description"
        sleep 0.1
    done
    echo "ok: $description"
}

# start_display [DEPTH]: starts a 1920x1080 X server in place of any earlier one, and exports
# DISPLAY. It picks a free display number, unless X11_DISPLAY names one such as :70.
start_display() {
    stop $XVFB_PID
    rm -f "$X11_DIR/display"
    Xvfb ${X11_DISPLAY:-} -displayfd 3 -screen 0 "1920x1080x${1:-24}" -nolisten tcp -noreset \
        3>"$X11_DIR/display" 2>"$X11_DIR/xvfb.log" &
    XVFB_PID=$!
    eventually "Xvfb is up" test -s "$X11_DIR/display"
    DISPLAY=:$(cat "$X11_DIR/display")
    export DISPLAY
    unset WAYLAND_DISPLAY WAYLAND_SOCKET
}

has_exited() { ! kill -0 "$APP_PID" 2>/dev/null; }

find_window() {
    if has_exited; then fail "the program ended without a window"; fi
    WINDOW=$(xdotool search --onlyvisible --limit 1 --name "$1" 2>/dev/null)
}

# launch TITLE_REGEX COMMAND...: starts a program and waits for its window, which
# is put at the screen's corner and given the keyboard. Sets APP_PID and WINDOW.
launch() {
    local title=$1
    shift
    "$@" &
    APP_PID=$!
    eventually "a window named '$title' opens" find_window "$title"
    xdotool windowmove "$WINDOW" 0 0 windowfocus "$WINDOW"
}

# press KEY...: taps keys, named as xdotool names them (1, space, Left, Escape).
press() { xdotool key "$@"; }

# Takes the keyboard from the window, and the mouse too, under which keys would still reach it.
focus_elsewhere() {
    xdotool mousemove 1919 1079 windowfocus "$(xdotool search --maxdepth 0 --name '' | head -n 1)"
}

# point X Y: moves the mouse to a pixel of the window.
point() { xdotool mousemove --window "$WINDOW" "$1" "$2"; }

# resize WIDTH HEIGHT: follow it with an `expect_*` that only the new size meets.
resize() { xdotool windowsize "$WINDOW" "$1" "$2"; }

# screenshot FILE [WxH+X+Y]: saves the window, or a part of it.
screenshot() {
    if has_exited; then fail "the program ended early"; fi
    import -silent -window "$WINDOW" ${2:+-crop "$2" +repage} -depth 8 "$1"
}

# count_color FILE RRGGBB: prints how many pixels have exactly that colour.
count_color() {
    convert "$1" -alpha off -depth 8 rgb:- | od -An -v -tx1 -w3 | tr -d ' ' | grep -cix "$2" || true
}

# color_count_is RRGGBB -ge|-eq COUNT [WxH+X+Y]
color_count_is() {
    screenshot "$X11_DIR/last.png" "${4:-}" && test "$(count_color "$X11_DIR/last.png" "$1")" "$2" "$3"
}

# expect_color RRGGBB [AT_LEAST] [WxH+X+Y]
expect_color() {
    eventually "at least ${2:-1} pixels are #$1${3:+ in $3}" color_count_is "$1" -ge "${2:-1}" "${3:-}"
}

# expect_no_color RRGGBB [WxH+X+Y]
expect_no_color() {
    eventually "no pixel is #$1${2:+ in $2}" color_count_is "$1" -eq 0 "${2:-}"
}

has_title() { [[ $(xdotool getwindowname "$WINDOW") =~ $1 ]]; }

# expect_title REGEX
expect_title() { eventually "the title matches '$1'" has_title "$1"; }

# fingerprint [WxH+X+Y]: prints a hash of the window's pixels.
fingerprint() { screenshot "$X11_DIR/last.png" "${1:-}" && identify -format '%#' "$X11_DIR/last.png"; }

# picture_is =|!= FINGERPRINT [WxH+X+Y]
picture_is() {
    local now
    now=$(fingerprint "${3:-}") || fail "no screenshot"
    test "$now" "$1" "$2"
}

# expect_motion [WxH+X+Y]: the picture changes.
expect_motion() { eventually "the picture moves" picture_is != "$(fingerprint "${1:-}")" "${1:-}"; }

is_still() {
    local before
    before=$(fingerprint "$1")
    sleep 0.5
    picture_is = "$before" "$1"
}

# expect_still [WxH+X+Y]: the picture stays the same for half a second.
expect_still() { eventually "the picture stands still" is_still "${1:-}"; }

# expect_exit STATUS: the launched program ends, with that status.
expect_exit() {
    local status=0
    eventually "the program ends" has_exited
    wait "$APP_PID" || status=$?
    APP_PID=
    [ "$status" -eq "$1" ] || fail "the exit status is $status, not $1"
}
