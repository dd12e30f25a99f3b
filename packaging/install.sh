# shellcheck shell=bash
# Installs what dependencies.txt lists, with this system's package manager. The caller sets `root` to the checkout.
: "${root:?}"

# Each manager lists what is installed, one name to a line, and installs its arguments.
apt_list() { dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p'; }
apt_install() {
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}
dnf_list() { rpm -qa --queryformat '%{NAME}\n'; }
dnf_install() { as_root dnf install -y -q "$@"; }
brew_list() { brew list -1; }
brew_install() { brew install "$@"; }

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

has() { command -v "$1" >/dev/null; }

manager=
if [[ $(uname) == Darwin ]]; then
    if has brew; then
        manager=brew
        # Homebrew keeps its libarchive out of sight, as macOS has one without headers.
        homebrew=$(brew --prefix)
        export CMAKE_PREFIX_PATH=$homebrew/opt/libarchive:$homebrew${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
    fi
elif has dnf && rpm -q rpm >/dev/null; then # Debian offers dnf too, but is not installed by it.
    manager=dnf
elif has apt-get; then
    manager=apt
fi

# Prints this system's packages for the given purposes.
packages_for() {
    local purpose line apt dnf brew
    while read -r purpose line; do
        [[ " $* " == *" $purpose "* ]] || continue
        if [[ $manager != apt && $line != *'|'* ]]; then
            echo "This command is made for Debian. Install the equivalents of these yourself: $line" >&2
        fi
        # shellcheck disable=SC2034 # One of them is read by its name.
        IFS='|' read -r apt dnf brew <<<"$line"
        echo "${!manager}"
    done <"$root/packaging/dependencies.txt"
}

# Any of the browsers that the web page's test can drive will do.
has_browser() {
    local name
    while read -r name; do
        if has "$name"; then return; fi
    done <"$root/tests/report/html/browsers.txt"
    return 1
}

install_for() {
    if [[ -z $manager ]]; then
        echo "Found neither apt, dnf nor a Mac's Homebrew: install the equivalents of packaging/dependencies.txt yourself." >&2
        return
    fi
    if [[ " $* " == *" test "* ]] && ! has_browser; then set -- "$@" browser; fi
    local installed package missing=()
    installed=$("${manager}_list")
    for package in $(packages_for build "$@"); do
        grep -qxF "$package" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    "${manager}_install" "${missing[@]}" >&2
}
