package flags

import (
	"fmt"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/filetype"
)

// Completions returns a script that completes the options of glush or rg in bash, zsh or fish.
func Completions(name Name, shell string) string {
	options := new(Config).options(name)
	for _, o := range options {
		if o.arg == "TYPE" && o.choices == nil {
			o.choices = filetype.Builtin().Names()
		}
	}
	switch shell {
	case "zsh":
		return options.zsh(name.program())
	case "fish":
		return options.fish(name.program())
	}
	return options.bash(name.program())
}

// names returns all the spellings of an option.
func (o *option) names() []string {
	var names []string
	for _, letter := range o.short {
		names = append(names, "-"+string(letter))
	}
	for _, long := range o.longs() {
		names = append(names, "--"+long)
	}
	return names
}

// Bash splits --name=value into three words.
const bashScript = `_%[1]s() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD-1]} words=
    if [[ $word == = ]]; then
        word= option+==
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD-2]}=
    fi
    case $option in
%[2]s    esac
    [[ $word == -* ]] && words='%[3]s'
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _%[1]s %[1]s
`

func (l optionList) bash(program string) string {
	var cases strings.Builder
	var all []string
	for _, o := range l {
		all = append(all, o.names()...)
		if o.choices == nil {
			continue
		}
		var before []string // what a value can follow
		if o.implied == "" {
			before = o.names()
		}
		for _, long := range o.longs() {
			before = append(before, "--"+long+"=")
		}
		fmt.Fprintf(&cases, "        %s) words='%s' ;;\n", strings.Join(before, "|"), strings.Join(o.choices, " "))
	}
	return fmt.Sprintf(bashScript, program, &cases, strings.Join(all, " "))
}

// Zsh may load this as the file _glush, and then runs it to complete, or may source it.
const zshScript = `#compdef %[1]s
_%[1]s() {
  _arguments -s -S \
%[2]s    '*:file:_files'
}
if [[ $funcstack[1] == _%[1]s ]]; then
  _%[1]s "$@"
else
  compdef _%[1]s %[1]s
fi
`

func (l optionList) zsh(program string) string {
	quote := strings.NewReplacer("'", `'\''`, ":", `\:`, "[", `\[`, "]", `\]`).Replace
	var b strings.Builder
	for _, o := range l {
		short, long, value := "", "", ""
		if o.arg != "" {
			short, long, value = "+", "=", ":"+o.arg+": "
		}
		switch {
		case o.choices != nil:
			value = fmt.Sprintf(":%s:(%s)", o.arg, strings.Join(o.choices, " "))
		case o.arg == "FILE":
			value = ":FILE:_files"
		}
		if o.implied != "" {
			long, value = "=-", ":"+value
		}
		for _, name := range o.names() {
			joint := short
			if strings.HasPrefix(name, "--") {
				joint = long
			}
			fmt.Fprintf(&b, "    '*%s%s[%s]%s' \\\n", name, joint, quote(o.help), value)
		}
	}
	return fmt.Sprintf(zshScript, program, &b)
}

func (l optionList) fish(program string) string {
	var b strings.Builder
	for _, o := range l {
		b.WriteString("complete -c " + program)
		for _, letter := range o.short {
			b.WriteString(" -s " + string(letter))
		}
		b.WriteString(" -l " + strings.Join(o.longs(), " -l "))
		switch {
		case o.arg == "FILE":
			b.WriteString(" -r")
		case o.implied != "":
			b.WriteString(" -f")
		case o.arg != "":
			b.WriteString(" -x")
		}
		if o.choices != nil {
			fmt.Fprintf(&b, " -a '%s'", strings.Join(o.choices, " "))
		}
		fmt.Fprintf(&b, " -d '%s'\n", strings.ReplaceAll(o.help, "'", `\'`))
	}
	return b.String()
}
