// Package textfile reads the files that people edit or redirect output into.
// Haystacks are not among them: those are searched byte for byte.
package textfile

import (
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Decode takes the results of a call like os.ReadFile. If the data begin with a
// byte-order mark, as Windows tools write, it returns them as UTF-8 without one.
func Decode(data []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	return data, err
}
