# shellcheck shell=bash disable=SC2154
# Fetches from Debian's archive with package lists of our own under $windows/apt, so that it needs
# no root and changes nothing in the system. scripts/package-windows sets $windows and $prefix.

private_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$windows/apt/sources.list" \
        -o Dir::Etc::SourceParts=/dev/null -o Dir::State::Lists="$windows/apt/lists" \
        -o Dir::State::status=/dev/null -o Dir::Cache="$windows/apt/cache" \
        -o APT::Sandbox::User="$(id -un)" "$@"
}

# Reads the lists of Debian 12 and 13 from the mirror that this machine already uses.
update_private_lists() {
    local mirror release keys=/usr/share/keyrings/debian-archive-keyring.gpg
    # shellcheck disable=SC2016  # apt fills in the fields, not the shell.
    mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
        awk '$1 ~ /^(bookworm|trixie|(old)*stable)$/ && /debian/ && !found++ { print $2 }')
    if [[ -z $mirror ]]; then
        echo "apt names no mirror of Debian 12 or 13, and the libraries come from there." >&2
        return 1
    fi
    mkdir -p "$windows/apt/lists/partial" "$windows/apt/cache"
    for release in bookworm trixie; do
        echo "deb-src [signed-by=$keys] $mirror $release main"
    done >"$windows/apt/sources.list"
    echo "deb [arch=amd64 signed-by=$keys] $mirror bookworm main" >>"$windows/apt/sources.list"
    private_apt -o APT::Architecture=amd64 -o Acquire::Languages=none --error-on=any update
}

# record NAME VERSION COPYRIGHT_FILE: keeps the terms where vcpkg would, for cmake/licences.cmake.
record() {
    mkdir -p "$prefix/share/$1"
    { printf '%s %s, as Debian packages it.\n\n' "$1" "$2" && cat "$3"; } \
        >"$prefix/share/$1/copyright"
}

# fetch_source PACKAGE [RELEASE]: unpacks it, with Debian's patches, into ./source.
fetch_source() {
    if [[ ! -d source ]]; then
        private_apt source --download-only --only-source "$1/${2:-bookworm}"
        rm -rf unpacking
        dpkg-source --no-check --extract ./*.dsc unpacking
        mv unpacking source
    fi
    record "$1" "$(dpkg-parsechangelog -l source/debian/changelog -S Version)" \
        source/debian/copyright
}

# fetch_upstream PACKAGE LICENCE_FILE...: unpacks only its authors' archive into ./source.
fetch_upstream() {
    if [[ ! -d source ]]; then
        private_apt source --tar-only --only-source "$1/bookworm"
        mkdir -p unpacking
        tar --extract --file ./*.orig.tar.* --directory unpacking --strip-components 1
        mv unpacking source
    fi
    local archive=(*.orig.tar.*) version
    version=${archive[0]#*_}
    (cd source && tail -n +1 "${@:2}") >terms
    record "$1" "${version%.orig.*}" terms
}

# fetch_files PACKAGE: unpacks a binary package into ./usr. Headers and fonts suit any system.
fetch_files() {
    private_apt -o APT::Architecture=amd64 download "$1"
    dpkg-deb --extract "$1"_*.deb .
    record "$1" "$(dpkg-deb --field "$1"_*.deb Version)" "usr/share/doc/$1/copyright"
}
