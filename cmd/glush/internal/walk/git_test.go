package walk

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glush/glush/cmd/glush/internal/ignore"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	_ = os.Remove(path) // some file systems write to disk when a file is truncated
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func git(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command("git", args...).Output()
	if err != nil {
		t.Fatalf("git %q: %v", args, err)
	}
	return string(out)
}

// newRepository changes to an empty repository, and returns a home directory of its own.
func newRepository(t *testing.T) string {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil || filepath.Separator != '/' {
		t.Skip("needs git and Unix file names")
	}
	home := t.TempDir()
	for _, name := range []string{"XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL", "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"} {
		t.Setenv(name, "") // so that it is restored
		if err := os.Unsetenv(name); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("HOME", home)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Chdir(t.TempDir())
	git(t, "init", "-q")
	return home
}

// agreeWithGit compares a walk of dir with the files that git would offer to add.
func agreeWithGit(t *testing.T, dir string, rules []string) {
	t.Helper()
	var got []string
	for e := range All([]string{dir}, &Options{Ignore: ignore.Options{Sources: ignore.Sources{NoDot: true}, Getenv: os.Getenv, ReadFile: func(path string) (string, error) {
		text, err := os.ReadFile(path)
		return string(text), err
	}}}) {
		if e.Err != nil {
			t.Fatal(e.Err)
		}
		got = append(got, strings.TrimPrefix(e.Path, dir+"/"))
	}
	want := strings.FieldsFunc(git(t, "-C", dir, "ls-files", "-z", "--others", "--exclude-standard"), func(r rune) bool { return r == 0 })
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Fatalf("in %s with rules %q:\n got %q\nwant %q", dir, rules, got, want)
	}
}

func TestRandomRulesAgainstGit(t *testing.T) {
	home := newRepository(t)
	for _, dir := range []string{".", "a", "a/b", "a/b/a", "b", "b/c.d", "top", "top/a", "top/a/b"} {
		for _, name := range []string{"x", "x.o", "y.c", "Y.C", "#h", "!n", "s ", "[x]", "é", ".z"} {
			write(t, filepath.Join(dir, name), "")
		}
	}
	rng := rand.New(rand.NewPCG(4, 6))
	pick := func(from ...string) string { return from[rng.IntN(len(from))] }
	name := func() string {
		return pick("a", "b", "a", "b", "x", "*", "**", "**", "*.o", "?.c", "x*", "[a-c]", "[!a]", "[[:upper:]].*", "c.d", `\#h`, "#h", `\!n`,
			`s\ `, "s ", "x  ", `\[x]`, "[x", "??", "*.*", ".*", "?**", `x\`, "[a/x]")
	}
	rounds := 150
	if testing.Short() {
		rounds = 40
	}
	for range rounds {
		var all []string
		for _, file := range []string{".gitignore", "a/.gitignore", "top/a/.gitignore", ".git/info/exclude", home + "/.config/git/ignore"} {
			var text strings.Builder
			for range rng.IntN(4) {
				text.WriteString(pick("", "", "!") + pick("", "", "/") + name())
				for rng.IntN(3) == 0 {
					text.WriteString("/" + name())
				}
				text.WriteString(pick("", "", "", "/") + pick("\n", "\n", "\r\n"))
			}
			if file == ".gitignore" {
				text.WriteString("!/top") // a directory that is named is searched even if git ignores it
			}
			write(t, file, text.String())
			all = append(all, text.String())
		}
		agreeWithGit(t, pick(".", "top"), all)
	}
}

func TestLinkedIgnoreFileIsNotFollowed(t *testing.T) {
	home := newRepository(t)
	write(t, "a", "")
	write(t, home+"/rules", "a\n")
	write(t, ".git/info/exclude", ".gitignore\n") // git would list the link, which a walk skips
	if err := os.Symlink(home+"/rules", ".gitignore"); err != nil {
		t.Fatal(err)
	}
	agreeWithGit(t, ".", nil)
}

func TestHomeOutOfReach(t *testing.T) {
	home := newRepository(t) + "/loop"
	write(t, "a", "")
	if err := os.Symlink(home, home); err != nil { // unlike a mode, this stops root too
		t.Fatal(err)
	}
	getenv := func(name string) string { return map[string]string{"HOME": home, "GIT_CONFIG_NOSYSTEM": "1"}[name] }
	got := slices.Collect(All(nil, &Options{Ignore: ignore.Options{Getenv: getenv, ReadFile: func(string) (string, error) { return "", nil }}}))
	if want := []Entry{{Path: "a", Regular: true}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestConfigurationAgainstGit(t *testing.T) {
	home := newRepository(t)
	for _, name := range []string{"a", "b", "c", "D"} {
		write(t, name, "")
	}
	write(t, home+"/my rules", "a\n")
	write(t, home+"/more", "[core]excludesfile=~/other ; comment\n")
	write(t, home+"/other", "b\nd\n")
	here, err := filepath.EvalSymlinks(strings.TrimSpace(git(t, "rev-parse", "--show-toplevel")))
	if err != nil {
		t.Fatal(err)
	}
	includeIf := func(condition string) string { return "[includeIf \"" + condition + "\"]\npath = more\n" }
	for _, config := range []string{
		includeIf("gitdir:" + here + "/"), includeIf("gitdir:" + here), includeIf("gitdir:" + filepath.Base(here) + "/.gi[t]"), includeIf("gitdir:~/"),
		includeIf("gitdir:" + strings.ToUpper(here) + "/"), includeIf("gitdir/i:" + strings.ToUpper(here) + "/"), includeIf("onbranch:none"),
		"[Core]\n\texcludesFile = \"~/my rules\" # comment\n",
		"[core]\nexcludesfile = ~/my rules\n[include]\npath = more\n",
		"[user]\nexcludesfile = ~/other\n",
	} {
		write(t, home+"/.gitconfig", config)
		agreeWithGit(t, ".", []string{config})
	}
	git(t, "config", "core.excludesFile", home+"/other")
	git(t, "config", "core.ignoreCase", "true")
	agreeWithGit(t, ".", nil)

	git(t, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-q", "--allow-empty", "-m", "empty")
	write(t, ".git/info/exclude", "c\n")
	write(t, ".gitignore", "e\n")
	git(t, "worktree", "add", "-q", "linked")
	for _, name := range []string{"b", "c", "e"} {
		write(t, "linked/"+name, "")
	}
	agreeWithGit(t, "linked", nil)
}
