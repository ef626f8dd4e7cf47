// The built-in suite: what users run, on texts that every Go user has. The
// right answer to each workload is regexp's.

package suite

import (
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/rules"
	"github.com/glush/glush/bench/internal/sample"
)

const (
	accessLine = `^(\S+) \S+ (\S+) \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+) "([^"]*)" "([^"]*)"`
	email      = `[\w.+-]+@[\w-]+(?:\.[\w-]+)+`
	uuid       = `[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}`
	ipv4       = `\b(?:\d{1,3}\.){3}\d{1,3}\b`
	label      = `^(?:api|web|db|cache)-[a-z]+\d*$`
	semver     = `^v?(\d+)\.(\d+)\.(\d+)(?:-([0-9A-Za-z.-]+))?$`
	injection  = `(?i)union[\s+]+(?:all[\s+]+)?select`

	// A function with its comment, receiver and results, each of which may be absent.
	declaration = `(?m)^((?://.*\n)+)?func (?:\((\w+) (\*)?(\w+)\) )?(\w+)\(([^)]*)\)(?: (\([^)]*\)|[\w.*\[\]]+))? \{$`
)

var firewall = []string{
	injection,
	`(?i)(?:insert[\s+]+into|delete[\s+]+from|drop[\s+]+table)`,
	`(?i)\b(?:sleep|benchmark|pg_sleep)\s*\(\s*\d+`,
	`(?i)'\s*or\s+'?\d+'?\s*=\s*'?\d+`,
	`(?i)<script[^>]*>`,
	`(?i)\bon(?:error|load|click|focus)\s*=`,
	`(?i)javascript\s*:`,
	`(?:\.\./){2,}`,
	`(?i)%2e%2e(?:%2f|%5c)`,
	`(?i)/etc/(?:passwd|shadow|hosts)`,
	`(?i)\$\{jndi:(?:ldap|rmi|dns)`,
	`(?i)[;|&]\s*(?:cat|wget|bash|nc)\s`,
	`(?i)\b(?:sqlmap|nikto|masscan|dirbuster)\b`,
	`(?i)\.(?:git|svn|env|htaccess)\b`,
	`(?i)(?:php|file|gopher)://`,
	`(?i)base64_decode\s*\(`,
}

// Builtin returns the built-in suite. Two of its workloads need the rule lists.
func Builtin(dir rules.Dir) *Suite {
	s := &Suite{Name: "builtin"}
	s.addLongTexts()
	s.addLines()
	s.addGrok(dir)
	s.addShortStrings()
	s.addCompiling()
	return s
}

func (s *Suite) addLongTexts() {
	count := func(name, text string, size int, pattern string) *Workload {
		return s.addOn(name, protocol.Count, text, size, pattern).tag(Long)
	}
	count("literal/english", "english", mib, `Telescope`)
	count("literal/source", "source", mib, `context\.Context`)
	count("literal/russian", "russian", mib, `Оскар Уайльд`)
	count("literal/chinese", "chinese", mib, `自由软件`)
	count("fold/english", "english", mib, `(?i)refracting telescope`).tag(FoldedLiteral)
	count("fold/source", "source", mib, `(?i)content-length`).tag(FoldedLiteral)
	count("fold/russian", "russian", mib, `(?i)оскар уайльд`).tag(FoldedLiteral)
	count("alternation/english", "english", mib, `Telescope|Microscope|Rainbow|Eclipse|Quicksilver`)
	count("alternation/fold", "source", mib, `(?i)todo|fixme|deprecated|workaround`)
	count("alternation/chinese", "chinese", mib, `李白|杜甫|白居易|王维|孔子`)
	count("alternation/dna", "dna", mib, `[cgt]gggtaaa|tttaccc[acg]`)

	english, _ := s.Text("english") // if it is missing, the workloads say so
	count("words/100", "english", 128*kib, sample.AnyOf(sample.Vocabulary(english, 100)))
	count("words/2000", "english", 32*kib, `\b`+sample.AnyOf(sample.Vocabulary(english, 2000))+`\b`)

	count("inner/email", "logs", mib, email)
	count("inner/suffix", "english", mib, `\b[A-Za-z]+ing\b`)
	count("class/capitalised", "english", mib, `[A-Z][a-z]+\s[A-Z][a-z]+`).tag(NoLiteral)
	count("class/numbers", "source", mib, `[0-9]+`).tag(NoLiteral)
	count("class/long-words", "english", mib, `\b\w{12,}\b`).tag(NoLiteral)
	count("class/russian", "russian", mib, `\p{Lu}\p{Ll}{9,}`).tag(NoLiteral)
	count("class/every-word", "english", mib, `\w+`).tag(NoLiteral)
	count("repeat/hash", "logs", mib, `[0-9a-f]{32}`).tag(NoLiteral)
	count("repeat/uuid", "logs", mib, uuid)
	count("repeat/ipv4", "logs", mib, ipv4)
	count("repeat/near", "english", mib, `Light.{0,60}Prism`)
	count("blowup/english", "english", 256*kib, `[a-q][^u-z]{13}x`).Unicode = true
	count("blowup/dna", "dna", 256*kib, `[ac][acgt]{20}[gt]{6}`).tag(NoLiteral)

	s.addOn("submatch/functions", protocol.CountCaptures, "source", mib, `func (?:\((\w+) \*?(\w+)\) )?(\w+)\(`).tag(Long)
	s.addOn("submatch/declarations", protocol.CountCaptures, "source", mib, declaration).tag(Long)
	s.addOn("replace/addresses", protocol.Replace, "logs", mib, `(\d+\.\d+)\.\d+\.\d+ `)
	s.addOn("replace/rare", protocol.Replace, "source", mib, `(?i)(password|secret)\w*`)
	s.addOn("split/fields", protocol.Split, "logs", 256*kib, `[ \t]+`)
	s.addOn("split/sentences", protocol.Split, "english", mib, `[.!?]\s+`)
}

func (s *Suite) addLines() {
	s.addOn("lines/errors", protocol.Grep, "logs", mib, `" 5\d\d \d+`).Weigh = true
	s.addOn("submatch/access-log", protocol.GrepCaptures, "logs", 512*kib, accessLine)
	s.addOn("submatch/route", protocol.GrepCaptures, "logs", 512*kib, `"(GET|POST) /api/v(\d+)/(\w+)/(\d+)`)
	s.addOn("submatch/lazy", protocol.GrepCaptures, "logs", 256*kib, `^(.*?) - .*?\[(.*?)\] "(.*?)" (.*) (.*)$`)
	s.addOn("rules/firewall", protocol.Rules, "logs", 128*kib, firewall...)
	for _, n := range []int{1, 2, 16} {
		model := protocol.Parallel.Times(n)
		s.addOn("goroutines/"+string(model), model, "logs", 2*mib, `[a-z]+/\d+ \w+/[12]\.\d" [45]`)
	}
}

func (s *Suite) addShortStrings() {
	match := func(name string, lines []byte, pattern string) {
		s.add(name, protocol.MatchStrings, lines, pattern).tag(Short).Weigh = true
	}
	match("short/label-hit", shortStrings("%s%04d", "api-eu", "web-us", "db-uat"), label)
	match("short/label-miss", shortStrings("%s%04d", "job-eu", "api_us", "dns-ap"), label)
	match("short/literal-miss", shortStrings("%s%04d", "job-eu", "api_us", "dns-ap"), `canary`)
	match("short/email", shortStrings("%s%d@example.com", "sales.", "no reply ", "build+"), `^`+email+`$`)
	match("short/request", shortStrings("/shop/%s?page=%d&sort=price&order=ascending&session=none", "shoes", "unicycles"), injection)
	s.add("short/version", protocol.GrepCaptures, shortStrings("%s.%d", "v1.26", "0.12", "2.0.1-rc"), semver).tag(Short)
}

func (s *Suite) addCompiling() {
	compile := func(name, text, pattern string) {
		s.add("compile/"+name, protocol.Compile, []byte(text), pattern).Unicode = !isASCII([]byte(text))
	}
	compile("literal", "a canary release", `canary`)
	compile("label", "api-eu0042", label)
	compile("email", "write to sales@example.com today", email)
	compile("injection", "/item?id=1+UNION+SELECT+name", injection)
	compile("unicode", "Оскар Уайльд", `\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+`)
	s.addOn("compile/access-log", protocol.Compile, "logs", 200, accessLine)
	english, _ := s.Text("english")
	s.addOn("compile/words", protocol.Compile, "english", 200, sample.AnyOf(sample.Vocabulary(english, 100)))
}
