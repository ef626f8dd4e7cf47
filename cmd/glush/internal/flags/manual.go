package flags

// This file has the prose of the help and of the manual page.

// A manual is what is said of the program under one name, besides its options.
type manual struct {
	description, inverses         string
	topics, examples, environment []described
}

func manualOf(name Name) manual {
	if name == Ripgrep {
		return manual{ripgrepDescription, inverses + "--generate=man lists them.", ripgrepTopics, ripgrepExamples, ripgrepEnvironment}
	}
	return manual{description, inverses + "--man lists them.", topics, examples, environment}
}

const inverses = "Most switches have an inverse, such as --no-heading; "

const precedence = `A --glob outranks all ignore
files, and --ignore-file is outranked by all. File types apply to what is left.`

const configuration = ` names a file of arguments, one on each line, that go
before those of the command line. Blank lines and those that begin with # are
skipped. Nothing is quoted, and an option is joined to its value with =, or has
it on the next line.`

var noColor = described{"NO_COLOR", "If not empty, turns colour off unless --color=always is given."}

const description = `Print the lines of each FILE that match PATTERN. A FILE of - is standard input.
A directory is searched without its hidden files, its binary files and what git
ignores; -r searches everything. With no FILE, glush reads standard input, or
at a terminal searches the working directory. Run under the name grep, egrep or
fgrep, it takes GNU grep's defaults; as rg, ripgrep's flags and defaults.`

const exitStatus = `The exit status is 0 if a line is selected, 1 if none is, and 2 after an error,
unless -q has found a line.`

type described struct{ item, help string }

// topics are the manual's sections between the options and the exit status.
var topics = []described{
	{"PATTERNS", `The default syntax is Go's (https://pkg.go.dev/regexp/syntax) with most of
Perl's additions: lookaround, \K, \G, atomic groups, (?x) and more. Of
alternatives that match at the same place it takes the first. With -E or -G the
syntax is POSIX's with GNU's extensions; they, -F and --syntax=boolean take the
longest match. Matching takes linear time, except that backreferences, some
atomic groups and printed groups inside a lookaround need backtracking. A line
that takes over 50 million steps of that, and 100 for each of its bytes, is an
error. Recursion and conditionals are refused. Words, classes and
case cover all scripts. In the template of --replace, $1, ${1}, $name and
${name} are groups, and $$ is a dollar sign.`},
	{"ENCODINGS", `A byte-order mark is dropped, and UTF-16 and UTF-32 that have one are
decoded. $ and -x match before CRLF. The same holds for files of patterns, globs
and ignore rules; -U turns it off. Bytes that are not UTF-8 are text, and only
a NUL makes a file binary. In the output of --json, a value that is not UTF-8
is in base64, under a key that ends in _base64.`},
	{"IGNORE RULES", `Inside a git repository, a directory that is searched without -r is
subject to the .gitignore files in and above it, to .git/info/exclude and to the
file that core.excludesFile names. A file that is an operand is always searched.
With --ignore-dot, .rgignore and .ignore files count too. ` + precedence},
	{"CONFIGURATION", "GLUSH_CONFIG_PATH" + configuration},
}

var examples = []described{
	{`glush -n 'func \w+Reader' src`, "search a project, skipping what git ignores"},
	{`glush -rniE 'todo|fixme' --include='*.go' .`, "search every Go file, as GNU grep does"},
	{`glush -S -tgo -g '!*_test.go' --column reader .`, "choose files and layout as ripgrep does"},
	{`glush -C2 error --and timeout --not retry app.log`, "combine patterns, with two lines of context"},
	{`glush -o '(\w+)@(\S+)' --replace '$2 $1' mail.txt`, "print parts of each match"},
	{`glush --decompress -wFf names.txt app.log.gz`, "look for a list of words in an archive"},
	{`glush --syntax boolean -ow '\w{8,}&.*\d.*' notes.txt`, "find long words that hold a digit"},
}

var environment = []described{
	{"LC_ALL, LC_CTYPE", "C or POSIX makes characters bytes, and words, classes and case those of ASCII."},
	{"GREP_COLORS", "The colours, as for GNU grep: ms, mc, mt, sl, cx, fn, ln, bn, se, rv and ne."},
	{"GLUSH_CONFIG_PATH", "The configuration file."},
	noColor,
}

const ripgrepDescription = `Print the lines of each FILE that match PATTERN. This is glush, with the flags
and defaults of ripgrep 15. A directory is searched without its hidden files,
its binary files and what ignore files exclude. With no FILE, that is the working
directory, unless standard input is a pipe, a file or a socket.`

var ripgrepTopics = []described{
	{"PATTERNS", `The syntax is that of Rust's regex crate: see https://docs.rs/regex.
The flag R and the Unicode properties that Go has no table of, such as Emoji,
are refused.`},
	{"IGNORE RULES", `A directory is subject to the .rgignore and .ignore files in and above it,
and inside a git repository to .gitignore, .git/info/exclude and git's global
file, in that order of rank. ` + precedence},
	{"CONFIGURATION", "RIPGREP_CONFIG_PATH" + configuration},
}

var ripgrepExamples = []described{
	{`rg -S -tgo -g '!*_test.go' reader`, "search Go files other than tests, with smart case"},
	{`rg -U 'if err != nil \{\n\s*panic' src`, "let a match span lines"},
	{`rg -o '(\w+)@(\S+)' -r '$2 $1' mail.txt`, "print parts of each match"},
}

var ripgrepEnvironment = []described{{"RIPGREP_CONFIG_PATH", "The configuration file."}, noColor}
