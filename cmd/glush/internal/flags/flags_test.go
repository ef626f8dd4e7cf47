package flags

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestEveryOptionIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/glush.md")
	if err != nil {
		t.Fatal(err)
	}
	pages := map[string]string{"help": Help("glush"), "man": strings.ReplaceAll(Man(), `\-`, "-")}
	for _, shell := range shells {
		pages[shell] = strings.ReplaceAll(Completions(shell), " -l ", " --")
	}
	for _, o := range new(Config).options() {
		for name, page := range pages {
			if !strings.Contains(page, "--"+o.long) {
				t.Errorf("%s lacks --%s", name, o.long)
			}
		}
		if o.short == "" && !strings.Contains(string(manual), "--"+o.long) {
			t.Errorf("docs/glush.md lacks --%s", o.long)
		}
	}
}

func TestBashCompletes(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	for line, want := range map[string]string{"--deco": "--decompress", "--color = al": "always", "-d sk": "skip", "fil": ""} {
		script := Completions("bash") + "COMP_WORDS=(glush " + line + "); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _glush; echo ${COMPREPLY[@]}"
		if out, err := exec.Command("bash", "-c", script).CombinedOutput(); err != nil || strings.TrimSpace(string(out)) != want {
			t.Errorf("%s: got %q, %v; want %q", line, out, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-rn3A2 --col=al -e=x --incl *.go a - -- -b")
	f.Add("-j --max 1")
	f.Fuzz(func(t *testing.T, line string) {
		args := strings.Split(line, " ")
		c, err := Parse(args)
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
