# Sourced after common.sh by the checks that build and run what a page of the manual shows.

# Prints the code blocks of a language on a page: all of them, or the one with a number, counted from 1.
blocks() {
  awk -v fence="\`\`\`$1" -v wanted="${3:-0}" '
    inside && $0 == "```" { inside = 0 }
    inside && (!wanted || wanted == count) { print; found = 1 }
    $0 == fence { inside = 1; count++ }
    END { exit !found }' "$root/docs/$2" || fail "docs/$2 has no $1 block ${3:-}"
}

# Prints a file, with each line that is only "SNIPPET language page number", as a comment, replaced by that block.
with_snippets() {
  local line
  while IFS= read -r line; do
    if [[ $line =~ SNIPPET\ ([a-z]+)\ ([A-Za-z./-]+)\ ([0-9]+) ]]; then
      blocks "${BASH_REMATCH[@]:1}"
    else
      printf '%s\n' "$line"
    fi
  done <"$1"
}
