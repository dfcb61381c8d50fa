# shellcheck shell=bash disable=SC2154,SC2034
# Finds the build of a checkout's present sources. Builds are never changed once made, so a running
# worker keeps its jars while a newer one is built.

# Sets `build` and `root`.
use_current_build() {
  builds=$top/.build
  if [[ ! -w $builds && (-e $builds || ! -w $top) ]]; then
    xdg_folder "${XDG_CACHE_HOME-}" .cache
    builds=$xdg/builds/${top//[^A-Za-z0-9]/_}
  fi
  # Only activities and cli have modules inside them. Naming the two keeps this check short.
  sources=("$top/pom.xml" "$top"/*/{pom.xml,src/main} "$top"/{activities,cli}/*/{pom.xml,src/main}
    "$top/cli/commands/src/assembly")
  if [[ -f $builds/current ]] && read -r build <"$builds/current" && [[ -d $builds/$build/lib ]] &&
    [[ -z $(find "${sources[@]}" -newer "$builds/current" -print -quit 2>&1) ]]; then
    root=$builds/$build
  else
    # shellcheck source=launcher/build.sh
    . "$top/launcher/build.sh"
    update_build
  fi
}
