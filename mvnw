#!/bin/sh
# Runs Maven on a JDK that is new enough, even when the default Java is older.
set -eu

required=21

# Prints the feature release (17, 21, 25) of the JDK in $1, or 0 if there is no JDK there.
release_of() {
  if [ -x "$1/bin/javac" ] && [ -r "$1/release" ]; then
    sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release" | grep . && return
  fi
  echo 0
}

default_jdk() {
  java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p'
}

newest_installed_jdk() {
  best='' best_release=0
  for home in /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* "${HOME:-}"/.asdf/installs/java/*; do
    release=$(release_of "$home")
    if [ "$release" -gt "$best_release" ]; then best=$home best_release=$release; fi
  done
  echo "$best"
}

jdk=${JAVA_HOME:-}
[ "$(release_of "$jdk")" -ge $required ] || jdk=$(default_jdk)
[ "$(release_of "$jdk")" -ge $required ] || jdk=$(newest_installed_jdk)
if [ "$(release_of "$jdk")" -lt $required ]; then
  echo "Inlay needs a JDK $required or newer. Install one (Temurin, for example), or point JAVA_HOME at it." >&2
  exit 1
fi
export JAVA_HOME="$jdk"

if [ "${1:-}" = --print-java-home ]; then
  echo "$jdk"
  exit
fi
if ! command -v mvn >/dev/null; then
  echo "Inlay needs Maven 3.8 or newer. Install it with 'apt install maven' or 'brew install maven'." >&2
  exit 1
fi
# Maven's own libraries use sun.misc.Unsafe, about which a JDK from 24 on warns at every start.
[ "$(release_of "$jdk")" -lt 24 ] || export MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow ${MAVEN_OPTS:-}"
exec mvn "$@"
