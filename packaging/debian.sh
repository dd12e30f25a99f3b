# shellcheck shell=bash
# Fetches from the Debian archives that this system already uses, into folders of our own. Nothing is installed.
# The caller sets `cache` to the folder that keeps it all.
: "${cache:?}"

# apt with lists of its own, for a system on which nothing is installed.
own_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$cache/apt/sources.list" -o Dir::Etc::SourceParts=- -o Dir::State::status=/dev/null \
        -o Dir::State::Lists="$cache/apt/lists" -o Dir::Cache="$cache/apt" -o APT::Sandbox::User="$(id -un)" "$@"
}

# Renews those lists: deb or deb-src, then apt's options.
update_lists() {
    mkdir -p "$cache"/{apt/{lists,archives}/partial,sources}
    apt-get indextargets --format "$1 \$(REPO_URI) \$(RELEASE) \$(COMPONENT)" 'Origin: Debian' 'Created-By: Packages' |
        sort -u >"$cache/apt/sources.list"
    own_apt "${@:2}" update
}

# Sets `source` to the unpacked source of a package, which is fetched if need be.
fetch() {
    local name=${1%=*}
    if ! compgen -G "$cache/sources/$name-*/debian" >/dev/null; then
        update_lists deb-src
        (cd "$cache/sources" && own_apt source "$1")
    fi
    source=$(echo "$cache/sources/$name"-*/)
    source=${source%/}
}

# Unpacks packages, with all that they depend on: the folder, the architecture, then the packages.
unpack() {
    local options=(-o APT::Architecture="$2" -o APT::Architectures="$2") file link
    update_lists deb "${options[@]}"
    own_apt "${options[@]}" install --download-only --no-install-recommends "${@:3}"
    for file in "$cache"/apt/archives/*.deb; do
        dpkg-deb --extract "$file" "$1"
        rm "$file"
    done
    # A link to /lib must stay within the folder.
    find "$1" -type l -lname '/*' | while read -r link; do ln -sfnr "$1$(readlink "$link")" "$link"; done
}
