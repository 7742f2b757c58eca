# Sourced by the launchers.
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
cache=$root/build/cluster
mkdir -p "$cache"

need_java() { command -v java >/dev/null || "$root/tools/install-packages" default-jdk-headless; }

# Prints the path of the program to ship: $MATHSTREAM, or else the static build.
program_to_ship() {
  [[ -n ${MATHSTREAM-} ]] || "$root/tools/build" default mathstream_static || return
  readlink -f "${MATHSTREAM:-$root/build/static/mathstream}"
}

# Prints Hadoop's class path, with the mini cluster if the argument says so.
hadoop_classpath() {
  local list=$cache/${1:-client}.classpath pom=$root/tools/cluster/pom.xml
  if [[ ! $list -nt $pom ]]; then
    command -v mvn >/dev/null || "$root/tools/install-packages" maven || return
    mvn --quiet --batch-mode --file "$pom" ${1:+"-P$1"} -Dmdep.outputFile="$list" \
      org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath >&2 || return
    touch "$list"
  fi
  echo "$root/tools/cluster/conf:$(<"$list")"
}

# Installs the named Python packages in the project's own environment, and prints its folder.
python_with() {
  local environment=$cache/venv
  if [[ ! -x $environment/bin/pip ]]; then
    "$root/tools/install-packages" python3-venv && python3 -m venv "$environment" || return
  fi
  "$environment/bin/pip" install --quiet --disable-pip-version-check "$@" >&2 || return
  echo "$environment"
}
