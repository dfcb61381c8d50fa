#!/usr/bin/env bash
# Links this copy of blz into PREFIX/bin (~/.local/bin unless given), and installs its man page and
# shell completions below PREFIX/share. A checkout is built first.
set -euo pipefail
top=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
prefix=${1:-$HOME/.local}
link=$prefix/bin/blz

# Another tool has the same name.
if [[ -e $link && ! -f $(dirname -- "$(readlink -- "$link" || true)")/launcher/jvm.sh ]]; then
  printf 'error: %s is some other program.\nRemove it, or give another prefix.\n' "$link" >&2
  exit 2
fi

generate() {
  local file=$prefix/share/$1
  shift
  mkdir -p -- "${file%/*}"
  "$top/blz" "$@" >"$file"
}

version=$("$top/blz" --version)
generate man/man1/blz.1 manual man
generate bash-completion/completions/blz completions bash
generate fish/vendor_completions.d/blz.fish completions fish
mkdir -p -- "$prefix/bin"
ln -sfn -- "$top/blz" "$link"

echo "Installed $version as $link, which runs it from $top."
[[ :$PATH: == *:"$prefix/bin":* ]] || echo "Add $prefix/bin to your PATH."
