# What the scripts share. Sourcing it moves to the top of the repository.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Debian and Ubuntu packages: to compile the window, and to drive it without a screen.
window_packages=(gcc libc6-dev pkg-config libgl1-mesa-dev libgl1-mesa-dri libxcursor-dev
	libxrandr-dev libxinerama-dev libxi-dev libxxf86vm-dev)
headless_packages=(xvfb xauth xdotool)

say() { printf '== %s\n' "$*" >&2; }

fail() {
	printf '%s\n' "$*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		fail "There is no sudo here. Run this as root, then start again: $*"
	fi
}

apt_get() { as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" >/dev/null; }

installed() { [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -cx installed)" != 0 ]; }

# need installs those of some packages that are missing. Without apt it leaves that to the user.
need() {
	command -v apt-get >/dev/null || return 0
	local package missing=()
	for package in "$@"; do
		installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} != 0 ] || return 0
	say "Installing ${missing[*]}. This can take a few minutes."
	# One unreachable source fails the update, but need not fail the installation.
	apt_get update || true
	apt_get install -y --no-install-recommends "${missing[@]}"
}

# app_detail prints a value from FyneApp.toml.
app_detail() { sed -n "s/^ *$1 *= *\"\(.*\)\"/\1/p" FyneApp.toml; }

# Go's own installer leaves it off the PATH.
command -v go >/dev/null || PATH=$PATH:/usr/local/go/bin
command -v go >/dev/null || fail "Go is not installed. It is at https://go.dev/dl/."
need ca-certificates # to download modules
