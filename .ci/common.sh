# Sourced by each check: strict mode, the checkout as the working directory, and an empty folder that is removed after.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Runs Maven, and fails if it or anything that it starts prints a warning.
mvn_without_warnings() {
  mvn -B -ntp "$@" 2>&1 | tee "$work/maven.log"
  if grep -E '^(\[WARNING\]|WARNING:)' "$work/maven.log" | grep -v 'Tests run:.*Skipped'; then
    fail "the build printed warnings"
  fi
}

# Copies the checkout, without build output, to a new folder.
copy_sources() {
  mkdir "$1"
  tar -C "$root" --exclude=target --exclude=.git -cf - . | tar -C "$1" -xf -
}
