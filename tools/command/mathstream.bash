# Completion of mathstream for bash.

_mathstream() {
  local word=$2 previous=$3 choices
  # Bash splits --to=popcorn at the sign.
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  case $previous in
    -f | --from) choices='auto mathml openmath om-binary om-json fmathl presentation' ;;
    -t | --to) choices='auto openmath mathml strict-mathml om-binary om-json popcorn fmathl' ;;
    --mapping) choices='classic w3c' ;;
    --emit) choices='document annotate lines jsonl objects review' ;;
    --hadoop-input) choices='auto lines xml list' ;;
    --parser) choices='auto expat' ;;
    *)
      [[ $word == -* ]] || return 0
      choices='--from --to --mapping --emit --field --encoding --include --exclude --output --resume
        --jobs --report --fail-fast --max-failure-rate --hadoop --keep-ids --keep-annotations
        --window --max-held --max-depth --max-expansion --max-archive-depth --parser --no-simd
        --infer --notation --escaped --quiet --progress --hadoop-input --shard --help --version'
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _mathstream mathstream
