package flags

import (
	"fmt"
	"strings"
)

// Completions returns a script that completes glush's options in bash, zsh or fish.
func Completions(shell string) string {
	options := new(Config).options()
	switch shell {
	case "zsh":
		return options.zsh()
	case "fish":
		return options.fish()
	}
	return options.bash()
}

// Bash splits --name=value into three words.
const bashScript = `_glush() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD-1]} words=
    [[ $word == = ]] && word=
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD-2]}
    case $option in
%s    esac
    [[ $word == -* ]] && words='%s'
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _glush glush
`

func (l optionList) bash() string {
	var cases strings.Builder
	var names []string
	for _, o := range l {
		own := []string{"--" + o.long}
		if o.short != "" {
			own = append(own, "-"+o.short[:1])
		}
		if o.choices != nil {
			fmt.Fprintf(&cases, "        %s) words='%s' ;;\n", strings.Join(own, "|"), strings.Join(o.choices, " "))
		}
		names = append(names, own...)
	}
	return fmt.Sprintf(bashScript, &cases, strings.Join(names, " "))
}

func (l optionList) zsh() string {
	quote := strings.NewReplacer("'", `'\''`, ":", `\:`, "[", `\[`, "]", `\]`).Replace
	var b strings.Builder
	b.WriteString("#compdef glush\n_arguments -s -S \\\n")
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
		if o.short != "" {
			fmt.Fprintf(&b, "  '*-%s%s[%s]%s' \\\n", o.short[:1], short, quote(o.help), value)
		}
		fmt.Fprintf(&b, "  '*--%s%s[%s]%s' \\\n", o.long, long, quote(o.help), value)
	}
	b.WriteString("  '*:file:_files'\n")
	return b.String()
}

func (l optionList) fish() string {
	var b strings.Builder
	for _, o := range l {
		b.WriteString("complete -c glush")
		if o.short != "" {
			b.WriteString(" -s " + o.short[:1])
		}
		b.WriteString(" -l " + o.long)
		switch {
		case o.arg == "FILE":
			b.WriteString(" -r")
		case o.arg != "" && o.implied == "":
			b.WriteString(" -x")
		}
		if o.choices != nil {
			fmt.Fprintf(&b, " -a '%s'", strings.Join(o.choices, " "))
		}
		fmt.Fprintf(&b, " -d '%s'\n", strings.ReplaceAll(o.help, "'", `\'`))
	}
	return b.String()
}
