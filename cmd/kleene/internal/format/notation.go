package format

// Courses use many symbols that kleene takes for letters. Such a letter is read
// as written, and the user is told, unless --alphabet lists it.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/glush/glush/compile/automata"
)

const sigma = "Σ"

// LooksLikeOperator reports whether some book uses r, or a sign like it, for
// other than a letter. A # is left out, as books use it for a marker in words.
func LooksLikeOperator(r rune) bool {
	if unicode.IsLetter(r) && unicode.Is(unicode.Other_Math, r) { // a bold or italic letter, as a PDF has it
		plain := norm.NFKC.String(string(r))
		return plain == epsilon || plain == "λ" || strings.Contains(operatorLetters, plain)
	}
	return r != '#' && unicode.In(r, unicode.P, unicode.S, unicode.Lm, unicode.M) || strings.ContainsRune(operatorLetters, r)
}

// operatorLetters are drawn like Σ, Λ, ∅, ε, | or ⁺. A spreadsheet that
// capitalises a cell turns ε into Ε.
const operatorLetters = "ΣƩΛɅøφϕΦɸɛƐԑԐℇєЄΕǀᐩ"

// NotationWarnings returns a warning for each part of a textbook expression that
// is read as letters and may be meant as something else.
func NotationWarnings(text string, letters []rune, listed func(rune) bool) []string {
	var warnings []string
	for _, r := range suspectLetters(text, letters, listed) {
		warnings = append(warnings, operatorWarning(r))
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	for _, word := range []string{"eps", "epsilon", "lambda"} {
		if slices.Contains(words, word) && strings.ContainsFunc(word, func(r rune) bool { return !listed(r) }) {
			warnings = append(warnings, fmt.Sprintf("%s is read as %d letters; the empty word is ε or $", word, len(word)))
		}
	}
	return warnings
}

// suspectLetters returns those letters of a textbook expression that look like
// operators and are neither escaped nor listed.
func suspectLetters(text string, letters []rune, listed func(rune) bool) []rune {
	var suspects []rune
	runes := []rune(text)
	var open []rune // the brackets around runes[i]
	for i := 0; i < len(runes); i++ {
		r := runes[i]
		_, isLetter := slices.BinarySearch(letters, r)
		forUnion := r == 'U' && 0 < i && i < len(runes)-1 && !unicode.IsUpper(runes[i-1]) && !unicode.IsUpper(runes[i+1])
		switch {
		case r == '\\':
			i += escapeLength(runes[i:]) - 1
		case r == '(' || r == '{':
			open = append(open, r)
		case (r == ')' || r == '}') && len(open) > 0:
			open = open[:len(open)-1]
		case r == ',' && len(open) > 0 && open[len(open)-1] == '{':
		case strings.ContainsRune("+|&-.*?^$_~ϵΣΛ∪∩−¬·⋅∗∑∅∘∣⁺", r): // operators here, though letters where they are escaped
		case isLetter && (forUnion || LooksLikeOperator(r)) && !listed(r) && !slices.Contains(suspects, r):
			suspects = append(suspects, r)
		}
	}
	return suspects
}

// operatorWarning words the warning about a suspect letter.
func operatorWarning(r rune) string {
	return fmt.Sprintf("%c (%[1]U) looks like an operator and is read as a letter; if it is one, list it in --alphabet", r)
}

// lists reports whether --alphabet has r.
func (d *draft) lists(r rune) bool { return d.given != nil && d.given.Contains(r) }

// sigma returns what the label Σ reads.
func (d *draft) sigma(line int) automata.Class {
	if d.given != nil && !d.lists('Σ') {
		return *d.given
	}
	d.warn(line, "Σ is read as a letter; for every letter, give --alphabet without Σ")
	return automata.ClassOf(sigma)
}

// checkLetter warns of a label that is one symbol and may not be meant as a letter.
func (d *draft) checkLetter(label string, line int) {
	r, size := utf8.DecodeRuneInString(label)
	// Most ASCII signs are left out, as kleene itself writes them bare.
	suspect := r >= utf8.RuneSelf && LooksLikeOperator(r) || strings.ContainsRune("Øεϵλ$.*+|~^?_", r)
	if size == len(label) && suspect && !d.lists(r) {
		d.warn(line, "%s", operatorWarning(r))
	}
}

// maxWarnings keeps a file from flooding the terminal.
const maxWarnings = 10

// warn records a warning, unless one like it has been given for an earlier line.
func (d *draft) warn(line int, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if len(d.Warnings) < maxWarnings && !slices.ContainsFunc(d.Warnings, func(w string) bool { return strings.HasSuffix(w, text) }) {
		d.Warnings = append(d.Warnings, fmt.Sprintf("%d: %s", line, text))
	}
}
