//go:build linux || darwin || windows || freebsd || netbsd || openbsd

package picture

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"slices"
	"testing"

	"github.com/glush/glush/compile/automata"
)

func loop(t *testing.T, name, letter string) *automata.Automaton {
	state := automata.State{Name: name, Initial: true, Edges: []automata.Edge{{On: automata.ClassOf(letter)}}}
	a, err := automata.New([]automata.State{state}, automata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestSVGKeepsTextAsText(t *testing.T) {
	const name = `<b>&lt;"\N`
	var svg bytes.Buffer
	if err := WriteSVG(&svg, loop(t, name, "&")); err != nil {
		t.Fatal(err)
	}
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(svg.Bytes(), &picture); err != nil || !slices.Equal(picture.Texts, []string{name, "&"}) {
		t.Errorf("the texts are %q (error: %v)", picture.Texts, err)
	}
}

// ink returns how many pixels are dark, and how many there are.
func ink(t *testing.T, a *automata.Automaton) (dark, all int) {
	var data bytes.Buffer
	if err := WritePNG(&data, a); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&data)
	if err != nil {
		t.Fatal(err)
	}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if red, _, _, alpha := picture.At(x, y).RGBA(); red < 0x8000 && alpha > 0x8000 {
				dark++
			}
			all++
		}
	}
	return dark, all
}

func TestPNGHasOutlines(t *testing.T) {
	dark, all := ink(t, loop(t, ".", "."))
	// A circle of this size takes over 300 pixels, and a filled loop over 600.
	if dark < 500 || dark > 1000 {
		t.Errorf("%d of %d pixels are dark", dark, all)
	}
	if withCode, _ := ink(t, loop(t, ".", "中")); withCode < dark+300 {
		t.Errorf("a letter that the font lacks is not spelt out: %d dark pixels beside %d", withCode, dark)
	}
}
