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

# Says that a check was left out, and why. .ci/run lists these at its end.
skip() {
  echo "skipped $*"
  echo "  $(basename "$0"): $*" >>"${LAPWING_SKIPPED:-/dev/null}"
}

# Runs a function that plays in real time. A stall of the machine spoils one try, whereas a fault spoils all three.
in_real_time() {
  local try
  for try in 1 2 3; do
    # As the left side of && it would not stop at an error.
    "$@" &
    wait $! && return
    echo "try $try of 3 has failed" >&2
  done
  return 1
}

# Runs Maven, and fails if it or anything that it starts prints a warning.
mvn_without_warnings() {
  mvn -B -ntp "$@" 2>&1 | tee "$work/maven.log"
  if grep -E '^(\[WARNING\]|WARNING:)' "$work/maven.log" | grep -v 'Tests run:.*Skipped'; then
    fail "the build printed warnings"
  fi
  local tests
  while read -r tests; do
    skip "$tests, which this machine cannot run"
  done < <(sed -En 's/.*Tests run: ([0-9]+),.*Skipped: ([1-9][0-9]*),.* in .*\.([A-Za-z0-9$]+)$/\2 of \1 tests of \3/p' "$work/maven.log")
}

# Copies the checkout, without build output, to a new folder.
copy_sources() {
  mkdir "$1"
  tar -C "$root" --exclude=target --exclude=.git --exclude=node_modules -cf - . | tar -C "$1" -xf -
}

# Prints the folder of each Maven module whose artifacts are for users.
published_modules() {
  (cd "$root" && grep -L '<unpublished>true' {.,integrations,examples}/*/pom.xml | sed 's|^\./||; s|/pom.xml||')
}

# Installs the Debian packages that are missing.
need_debian() {
  if [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>&1 | sort -u)" != installed ]; then
    apt-get -o DPkg::Lock::Timeout=300 update -qq
    DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y -qq --no-install-recommends "$@" >/dev/null
  fi
}

# Puts conda-forge's Gradle on the PATH. Debian's is too old.
need_gradle() {
  local home=${XDG_CACHE_HOME:-$HOME/.cache}/lapwing-ci/gradle-9.3.1
  [ -x "$home/bin/gradle" ] || micromamba create -y -q -p "$home" -c conda-forge --no-deps gradle=9.3.1 >/dev/null
  PATH=$home/bin:$PATH
}

# Sets $repository to a local Maven repository that holds this checkout's artifacts, as `mvn install` leaves them.
# It borrows everything else from the usual one. It is built once, in a copy of the sources, and again after a change.
# The checksums of all the packages of that build lie beside it.
need_installed() {
  local home=$root/target/installed
  repository=$home/repository
  if [ -f "$home/done" ] && [ -z "$(find "$root" -name target -prune -o -name .git -prune -o -name node_modules -prune -o -type f -newer "$home/done" -print -quit)" ]; then
    return
  fi
  rm -rf "$home"
  mkdir -p "$repository/dev"
  find ~/.m2/repository -mindepth 1 -maxdepth 1 ! -name dev -exec ln -s -t "$repository" {} +
  copy_sources "$work/installed"
  (cd "$work/installed" && TZ=Asia/Tokyo mvn -B -q "-Dmaven.repo.local=$repository" -Dmaven.test.skip "$@" install)
  (cd "$work/installed" && find . -regex '.*/target/[^/]*\.\(jar\|zip\|tgz\)' -exec sha256sum {} + >"$home/checksums")
  touch "$home/done"
}
