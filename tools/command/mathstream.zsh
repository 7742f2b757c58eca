#compdef mathstream
# Completion of mathstream for zsh. The options are taken from the program's own help.

case $words[CURRENT-1] in
  -f | --from) compadd auto mathml openmath om-binary om-json fmathl presentation ;;
  -t | --to) compadd auto openmath mathml strict-mathml om-binary om-json popcorn fmathl ;;
  --mapping) compadd classic w3c ;;
  --emit) compadd document annotate lines jsonl objects review ;;
  --hadoop-input) compadd auto lines xml list ;;
  --parser) compadd auto expat ;;
  *)
    if [[ $PREFIX == -* ]]; then
      compadd -- $($words[1] --help | grep -oE -- '--[a-z][a-z-]+' | sort -u)
    else
      _files
    fi
    ;;
esac
