package cli

// A witness is printed as a quoted Go string, which escapes what cannot be
// printed. A letter that can be printed but not told from another, or not seen,
// is given by its code point as well.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookalikes are the letters that common fonts draw as a Latin letter, a digit or
// an ASCII sign, and that Unicode's normal forms leave alone.
const lookalikes = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαγικνορυχϳϹ" + // Greek
	"АВЕЗКМНОРСТУХЅІЈҮӀԚԜаеорсухѕіјһӏԁԛԝ" + // Cyrillic
	"հոսօՍՕ" + // Armenian
	"ıȷǀǃɑɡɩɪᴄᴏᴜᴠᴡᴢ×⁄−∕∖∗∣∶∼\u2800\ufffc\ufffd"

var doubtfulTables = []*unicode.RangeTable{
	unicode.M, unicode.Lm, unicode.Nd, unicode.Pd, unicode.Quotation_Mark,
	unicode.Other_Default_Ignorable_Code_Point, unicode.Cherokee, unicode.Lisu,
}

func isDoubtful(r rune) bool {
	if r < utf8.RuneSelf || !strconv.IsPrint(r) {
		return false
	}
	// The ordinal signs have a plain letter as their normal form, but are raised.
	hasPlainerForm := !norm.NFKC.IsNormalString(string(r)) && r != 'ª' && r != 'º'
	return hasPlainerForm || unicode.In(r, doubtfulTables...) || strings.ContainsRune(lookalikes, r)
}

func quoteWitness(word string) string {
	var codes []string
	for _, r := range word {
		if code := fmt.Sprintf("%U", r); isDoubtful(r) && !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	if codes == nil {
		return strconv.Quote(word)
	}
	return fmt.Sprintf("%q (%s)", word, strings.Join(codes, ", "))
}
