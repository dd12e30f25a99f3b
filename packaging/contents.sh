# shellcheck shell=bash
# What the Windows, portable and Mac packages share: the manual, Kindred's source, and a notice for all that is bundled.
# The caller sets `root` to the checkout and `stage` to the folder that becomes the package.
: "${root:?}" "${stage:?}"

# Starts the package afresh. Its licence asks that the source goes with the program, so it does.
# The argument is the notice that says where the bundled works come from.
begin_package() {
    rm -rf "$stage"
    mkdir -p "$stage/licences"
    cp -r "$root/README.md" "$root/LICENSE" "$root/docs" "$stage"
    # Debian's notices refer to these for the full texts.
    [[ ! -d /usr/share/common-licenses ]] || cp -rL /usr/share/common-licenses "$stage/licences"
    # The source as it was built, with any changes that are not committed.
    local changed
    changed=$(git -C "$root" stash create)
    git -C "$root" archive --prefix=kindred/ -o "$stage/licences/kindred-source.tar.gz" "${changed:-HEAD}"
    cp "$1" "$stage/licences/SOURCES.txt"
}

# Records one bundled work: its Debian source package, the version, the file with its copyright and licence,
# and optionally the other source packages that went into it.
credit() {
    [[ ! -e $stage/licences/$1.txt ]] || return 0
    cp "$3" "$stage/licences/$1.txt"
    echo "    $1=$2${4:+, built using $4}" >>"$stage/licences/SOURCES.txt"
}

# Credits the installed packages that own these files. A file that none owns stops the build.
credit_owners_of() {
    local file paths=() owners owner source version using
    for file in "$@"; do
        file=$(realpath "$file")
        # dpkg knows some of /usr/lib by its older name, /lib.
        paths+=("${file/#\/usr\/lib\//*/lib/}")
    done
    owners=$(dpkg-query --search "${paths[@]}" | sed 's/: .*//' | sort -u)
    for owner in $owners; do
        read -r source version using < <(dpkg-query --show \
            --showformat '${source:Package} ${source:Version} ${Built-Using}\n' "$owner")
        credit "$source" "$version" "/usr/share/doc/${owner%:*}/copyright" "$using"
    done
}

# The version of the Kindred that was configured in this build folder.
version_in() { sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$1/CMakeCache.txt"; }
