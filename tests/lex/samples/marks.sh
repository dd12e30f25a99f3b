#!/bin/bash
source imported.sh
total=0 # remark: it's a sum
for items in "$@"; do
  [ $# -gt 0 ] && total=$((total + ${#items}))
  echo \" 'literal \' "literal ${total} $(wc -l < "$items") # literal"
done
cat <<-END > "$bound"
	literal isn't # literal
	END
# remark: second program
backup() {
  case $1 in
    *.log) gzip --keep $1 ;;
    *) while ! cp -r $1 /srv/old; do sleep 5; done ;;
  esac
}
