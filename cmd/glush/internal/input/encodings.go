package input

// This file finds encodings by name. The indexes of x/text would do that too,
// but their tables are built as the program starts, at a tenth of the time of a small search.

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// LookupEncoding returns the encoding of a name such as iso-8859-2, cp437 or Shift_JIS.
func LookupEncoding(name string) (encoding.Encoding, error) {
	key := encodingKey(name)
	if enc := encodingByAlias(key); enc != nil {
		return enc, nil
	}
	for _, enc := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		if encodingKey(fmt.Sprint(enc)) == key {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q: try latin1, iso-8859-2, windows-1251, cp437, koi8-r, shift_jis, gbk, big5, euc-kr or utf-16le", name)
}

// encodingKey makes the spellings of a name equal: "IBM Code Page 437", ibm437 and CP-437 are all cp437.
func encodingKey(name string) string {
	name = strings.NewReplacer("-", "", "_", "", " ", "", "code page", "").Replace(strings.ToLower(name))
	for _, maker := range []string{"ibm", "windows"} {
		if number, ok := strings.CutPrefix(name, maker); ok {
			return "cp" + strings.TrimLeft(number, "0")
		}
	}
	return name
}

func encodingByAlias(key string) encoding.Encoding {
	switch key {
	case "utf8":
		return unicode.UTF8
	case "utf16", "utf16le", "ucs2":
		return utf16LE
	case "utf16be":
		return utf16BE
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case "latin1", "l1", "iso88591", "ascii", "usascii": // as on the web, since such files often hold its quotes and dashes
		return charmap.Windows1252
	case "latin2":
		return charmap.ISO8859_2
	case "latin5":
		return charmap.ISO8859_9
	case "latin9":
		return charmap.ISO8859_15
	case "tis620", "iso885911":
		return charmap.Windows874
	case "mac", "macroman":
		return charmap.Macintosh
	case "maccyrillic":
		return charmap.MacintoshCyrillic
	case "cp037", "ebcdic":
		return charmap.CodePage037
	case "sjis", "mskanji", "xsjis", "cp932", "cp31j":
		return japanese.ShiftJIS
	case "gb2312", "cp936", "euccn":
		return simplifiedchinese.GBK
	case "cp949":
		return korean.EUCKR
	case "cp950":
		return traditionalchinese.Big5
	}
	return nil
}
