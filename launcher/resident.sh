# shellcheck shell=bash disable=SC2154
# Hands a reading command to the background worker. LauncherDialogue.java is the other side.

# Exits with the command's code, or returns if the command needs a JVM of its own.
ask_resident() {
  local LC_ALL=C card its_build pid port knock answer heard
  xdg_folder "${XDG_DATA_HOME-}" .local/share
  card=${BLZ_HOME:-$xdg}/run/worker
  [[ -f $card && -O $card ]] || return 0
  { read -r its_build && read -r pid && read -r port && read -r knock && read -r answer; } <"$card" || return 0
  [[ $its_build == "$build" && $port =~ ^[0-9]+$ && -n $answer ]] || return 0
  kill -0 "$pid" 2>/dev/null || return 0
  { exec 9<>"/dev/tcp/127.0.0.1/$port"; } 2>/dev/null || return 0

  trap '' PIPE
  # Whoever has taken over the port of a dead worker cannot answer, and learns a dead secret.
  if printf '%s\n' "$knock" 2>/dev/null >&9 &&
    read -r -t 1 -n 64 -u 9 heard 2>/dev/null && [[ $heard == "$answer" ]]; then
    send_call "$@" 2>/dev/null >&9 && relay_replies
  fi
  exec 9>&-
  trap - PIPE
}

send_call() {
  local name variables=()
  for name in "${!BLZ_@}" "${!XDG_@}" "${!TEMPORAL_@}" HOME PATH TERM NO_COLOR; do
    if [[ -n $name && -n ${!name-} ]]; then variables+=("$name=${!name}"); fi
  done
  cd -P . && printf '%s\0' "$PWD" "$terminals" "$columns" "${variables[@]}" '' "$#" "$@"
}

relay_replies() {
  local kind number text begun=false exactly=(-N)
  # Older shells lack -N, and read a byte at a time.
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 401)) || exactly=(-d '' -n)
  while read -r -u 9 kind number 2>/dev/null; do
    case $kind in
      1 | 2)
        # shellcheck disable=SC2229 # The number is the option's value.
        IFS='' read -r -u 9 "${exactly[@]}" "$number" text 2>/dev/null || break
        show "$kind" '%s' "$text"
        ;;
      nul) show "$number" '\0' ;;
      read)
        # Bash ends a packet at a line end, and TCP would hold the next one back for 40 ms.
        if IFS='' read -r text || [[ -n $text ]]; then text=+$text; fi
        printf '%s\0' "$text" 2>/dev/null >&9
        ;;
      exit) exit "$number" ;;
    esac
    begun=true
  done
  # Running the command again would repeat output or miss input.
  if $begun; then fail 'The background worker ended in the middle of the command.' 'Run it again.'; fi
}

# shellcheck disable=SC2059
show() {
  if [[ $1 == 2 ]]; then
    printf "$2" "${3-}" >&2
  elif ! printf "$2" "${3-}" 2>/dev/null; then
    # A reader that has had enough is no failure.
    if [[ -p /dev/stdout || -S /dev/stdout ]]; then exit 0; fi
    fail 'Cannot write the output.' 'Check that the disk has room.'
  fi
}
