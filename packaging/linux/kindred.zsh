#compdef kindred
# Completion for kindred. Commands and options come from the program's own --help.

local program=$words[1] line
local -a commands specs match mbegin mend

for line in ${(f)"$($program --help 2>/dev/null)"}; do
    [[ $line == (#b)'  '([a-z]##)'  '' '#(*) ]] && commands+=("$match[1]:$match[2]")
done

if ((CURRENT == 2)) || [[ -z ${(M)commands:#$words[2]:*} ]]; then
    ((CURRENT == 2)) && _describe command commands
    _arguments '--demo[open the built-in class]' '--help[show help]' '--version[show the version]' '*:path:_files'
    return
fi

local help="$($program $words[2] --help 2>/dev/null)"
for line in ${(f)${help//$'\n     '' '#/ }}; do
    [[ $line == (#b)'  '(--[a-z-]##)((' '[^' ']##)#)'  '' '#(*) ]] || continue
    local spec="*$match[1][${match[4]//[][]/}]"
    case $match[1]$match[2] in
    --engine*) spec+=':engine:(auto sbi sbi-packed dea mpm)' ;;
    *PATH | *FILE | *FOLDER | *CASE*) spec+=':path:_files' ;;
    *' '*) spec+=":${match[2]# }: " ;;
    esac
    specs+=($spec)
done
[[ $words[2] == library ]] && specs+=('1:action:(add list remove)')

shift words
((CURRENT--))
_arguments $specs '*:path:_files'
