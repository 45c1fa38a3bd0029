# What the scripts of `.ci/run` share. Source it from the project's root.

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
export CARGO_INCREMENTAL=0

# step COMMAND...: announces a command, with the seconds since the script began, and runs it.
step() {
    printf '\n== %d s: %s\n' "$SECONDS" "$*"
    "$@"
}

# install PACKAGE...: installs Debian packages, unless they are all there.
install() {
    if [ "$(dpkg-query -W -f '${Status}\n' "$@" 2>&1 | sort -u)" = 'install ok installed' ]; then
        return
    fi
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    if [ "$(id -u)" -ne 0 ]; then apt=(sudo "${apt[@]}"); fi
    step "${apt[@]}" update
    step "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}
