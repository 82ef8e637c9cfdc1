# shellcheck shell=bash
# Sourced by the run scripts, so that each works on a fresh machine.

# need_packages PACKAGE...
# Installs those of the Debian packages that are missing. Without apt it names them and succeeds, since they
# may well be there under other names. Leaves standard input and standard output alone.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "augur: this needs what Debian calls: $*"
        echo "augur: if any is missing, install it with this system's package manager (dnf, pacman, brew, ...);"
        echo "augur: 'libboost-dev' is Boost's headers, and 'NAME-dev' is often 'NAME-devel' or just 'NAME'."
        return 0
    fi

    local package missing=()
    for package in "$@"; do
        case $(dpkg-query --show --showformat='${db:Status-Status} ' "$package" 2>/dev/null) in
        installed* | *' installed'*) ;;
        *) missing+=("$package") ;;
        esac
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
    [ "$(id -u)" -eq 0 ] || apt=(sudo "${apt[@]}")

    echo "augur: installing missing Debian packages: ${missing[*]}"
    # One unreachable source fails the update, yet the lists that matter may be sound: the install decides.
    "${apt[@]}" update || true
    if ! "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"; then
        echo "augur: could not install them; as root, run: apt-get install ${missing[*]}"
        return 1
    fi
} </dev/null >&2
