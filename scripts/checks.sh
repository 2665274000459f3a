# What the checks of the packages share.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

version=$(app_detail Version)
repository=$PWD
[ -f dist/SHA256SUMS ] || fail "There are no packages to check. Run scripts/package first."

# expect TEXT COMMAND... fails unless the command prints the text.
expect() {
	local text=$1 output
	shift
	output=$("$@" 2>&1) || true
	[[ $output == *"$text"* ]] || fail "$* did not print \"$text\", but: $output"
}

# expect_window COMMAND... fails unless the command opens the main window, on a screen of its own.
# A box with an error has the same title, but is not as wide.
expect_window() {
	xvfb-run -a -s "-screen 0 1440x900x24" bash -c '
		"$@" &
		trap "kill $!" EXIT
		for _ in $(seq 120); do
			sleep 1
			eval "$(xdotool search --onlyvisible --name "OTIF Planner" getwindowgeometry --shell)"
			[ "${WIDTH:-0}" -lt 800 ] || exit 0
		done
		exit 1' - "$@" || fail "$* opened no window."
}
