package printer

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

// A template that we accept expands as it does in regexp.
func FuzzTemplate(f *testing.F) {
	for _, text := range []string{"$1-${name}$$", "$2$0 $", "${", "$1x"} {
		f.Add(text)
	}
	re := regexp.MustCompile(`(a)(x)?(?P<name>b)`)
	f.Fuzz(func(t *testing.T, text string) {
		template, err := ParseTemplate(text, re.SubexpNames(), false)
		if err != nil || strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
			t.Skip()
		}
		line := []byte("cab")
		loc := re.FindSubmatchIndex(line)
		if got, want := template.expand(nil, line, loc), re.Expand(nil, []byte(text), line, loc); string(got) != string(want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	})
}

func FuzzJSONKeepsEveryByte(f *testing.F) {
	f.Add("a\"\\\x00\n\u2028é")
	f.Add("caf\xe9")
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > spillSize/8 {
			t.Skip("would need an output")
		}
		p := &Printer{buf: []byte("{")}
		p.jsonText("text", []byte(text))
		var got struct {
			Text  string `json:"text"`
			Bytes []byte `json:"text_base64"`
		}
		if err := json.Unmarshal(append(p.buf, '}'), &got); err != nil || got.Text+string(got.Bytes) != text {
			t.Errorf("%q became %s: %v", text, p.buf, err)
		}
	})
}

func FuzzColors(f *testing.F) {
	f.Add("1", "ms=4;5:ne:fn=\x1b:rv")
	f.Fuzz(func(t *testing.T, match, spec string) {
		c := ParseColors(match, spec)
		all := c.selectedMatch + c.contextMatch + c.selectedLine + c.contextLine + c.file + c.number + c.offset + c.sep
		if !regexp.MustCompile(`^[0-9;]*$`).MatchString(all) {
			t.Errorf("%q lets %q through to the terminal", spec, all)
		}
	})
}

func FuzzStyles(f *testing.F) {
	f.Add("match:bg:0x1,2,3")
	f.Add("path:style:nobold")
	f.Fuzz(func(t *testing.T, spec string) {
		s, err := ParseStyles([]string{spec}, nil)
		if err == nil && !regexp.MustCompile(`^(\x1b\[[0-9;]+m)*$`).MatchString(s.path+s.line+s.column+s.match+s.highlight) {
			t.Errorf("%q gives %q", spec, *s)
		}
	})
}
