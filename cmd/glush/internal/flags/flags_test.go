package flags

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestEveryOptionIsDocumented(t *testing.T) {
	for _, name := range []Name{Glush, Ripgrep} {
		pages := map[string]string{"man": strings.ReplaceAll(Man(name), `\-`, "-")}
		for _, shell := range shells {
			pages[shell] = strings.ReplaceAll(Completions(name, shell), " -l ", " --")
		}
		help := Help(name)
		for _, o := range new(Config).options(name) {
			for title, page := range pages {
				if !strings.Contains(page, "--"+o.long) {
					t.Errorf("as %s, %s lacks --%s", name, title, o.long)
				}
			}
			if !strings.HasPrefix(o.help, "undo ") && !strings.Contains(help, "--"+o.long) {
				t.Errorf("as %s, the help lacks --%s", name, o.long)
			}
		}
	}
}

func TestNoTwoOptionsShareAName(t *testing.T) {
	for _, name := range []Name{Glush, Ripgrep} {
		seen := map[string]bool{}
		for _, o := range new(Config).options(name) {
			for _, spelling := range o.names() {
				if seen[spelling] {
					t.Errorf("as %s, %s is defined twice", name, spelling)
				}
				seen[spelling] = true
			}
		}
	}
}

// The file lists each option of the first release, with all that was short for it.
func TestAbbreviationsKeepTheirMeaning(t *testing.T) {
	text, err := os.ReadFile("testdata/abbreviations.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		long, prefixes, _ := strings.Cut(line, ":")
		for prefix := range strings.FieldsSeq(prefixes) {
			p := parser{options: new(Config).options(Glush), rest: []string{"--" + prefix, "value"}}
			if err := p.parse(); err != nil {
				t.Errorf("--%s was --%s: %v", prefix, long, err)
			} else if got := p.settings[0].long; got != long {
				t.Errorf("--%s was --%s, and is --%s", prefix, long, got)
			}
		}
	}
}

// inShell runs a script, in a directory that holds only the shell's completions as _glush.
func inShell(t *testing.T, script, shell string, options ...string) string {
	t.Helper()
	if _, err := exec.LookPath(shell); err != nil {
		t.Skip("needs", shell)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, shell, append(options, "-c", script)...)
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), "HOME="+t.TempDir())
	if err := os.WriteFile(filepath.Join(cmd.Dir, "_glush"), []byte(Completions(Glush, shell)), 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Errorf("%s: %v", script, err)
	}
	return strings.Join(strings.Fields(string(out)), " ")
}

func TestBashCompletes(t *testing.T) {
	for line, want := range map[string]string{
		"--deco": "--decompress", "--color = al": "always", "--colour =": "always never auto", "--color al": "", "-d sk": "skip", "--encoding la": "latin1", "fil": "",
	} {
		script := "source ./_glush; COMP_WORDS=(glush " + line + "); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _glush; echo ${COMPREPLY[@]}"
		if got := inShell(t, script, "bash"); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestFishCompletes(t *testing.T) {
	for line, want := range map[string]string{
		"--deco": "--decompress", "--sile": "--silent", "--color=": "--color=always --color=auto --color=never", "-D ": "read skip", "-f ": "_glush", "--color ": "_glush",
	} {
		if got := inShell(t, "source _glush; complete -C 'glush "+line+`' | string split -f1 \t; true`, "fish", "--no-config"); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

// Zsh completes only at a terminal, so this types into one and has Ctrl-T show the line.
func TestZshCompletes(t *testing.T) {
	const script = `zmodload zsh/zpty; zpty z zsh -fi
		zpty -w z 'autoload -U compinit; %s; show() { print -r "<<$BUFFER>>"; BUFFER= }; zle -N show; bindkey -e "^T" show; print ready$((1+1))'
		zpty -r z out '*ready2*'
		for line in --deco --color=al '-rnd sk' '-f _g' '--color _g'; do
			zpty -wn z "glush $line"$'\t\C-t'; zpty -r z out '*<<glush*>>'; print -r -- ${${out##*<<}%%%%>>*}
		done`
	const want = "glush --decompress glush --color=always glush -rnd skip glush -f _glush glush --color _glush"
	for _, load := range []string{"compinit -uD; source ./_glush", "fpath+=($PWD); compinit -uD"} {
		if got := inShell(t, fmt.Sprintf(script, load), "zsh", "-f"); got != want {
			t.Errorf("%s: got %q", load, got)
		}
	}
}

func TestManualIsValidRoff(t *testing.T) {
	if _, err := exec.LookPath("groff"); err != nil {
		t.Skip("needs groff")
	}
	cmd := exec.Command("groff", "-man", "-ww", "-z")
	cmd.Stdin = strings.NewReader(Man(Glush))
	if out, err := cmd.CombinedOutput(); err != nil || len(out) > 0 {
		t.Errorf("%v: %s", err, out)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-rn3A2 --col=al -e=x --incl *.go a - -- -b")
	f.Add("-j --max 1")
	f.Add(`-uu0A=1 --field-match-separator=\x7 --max-filesize 2K a`)
	f.Fuzz(func(t *testing.T, line string) {
		args := strings.Split(line, " ")
		c, err := Parse([]Name{Glush, Ripgrep}[len(line)%2], SplitConfig("#"+strings.ReplaceAll(line, "\n", "")), args)
		if err != nil {
			t.Skip()
		}
		for _, operand := range c.Operands {
			if !slices.Contains(args, operand) {
				t.Errorf("%q has no operand %q", args, operand)
			}
		}
	})
}
