package step

import (
	"encoding/hex"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text returns a string with its escapes decoded, and "" for anything else.
// The result does not keep the file's text in memory.
func (v Value) Text() string {
	quoted := string(v.Plain())
	end := strings.LastIndexByte(quoted, '\'')
	if end < 1 || quoted[0] != '\'' {
		return ""
	}
	var text strings.Builder
	page := charmap.ISO8859_1
	for rest := strings.ReplaceAll(quoted[1:end], "''", "'"); rest != ""; {
		var decoded string
		switch {
		case strings.HasPrefix(rest, `\X2\`):
			decoded, rest = hexRun(rest[4:], unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))
		case strings.HasPrefix(rest, `\X4\`):
			decoded, rest = hexRun(rest[4:], utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM))
		case strings.HasPrefix(rest, `\X\`) && len(rest) >= 5:
			decoded, rest = fromHex(rest[3:5], charmap.Windows1252), rest[5:]
		case strings.HasPrefix(rest, `\S\`) && len(rest) >= 4:
			decoded, rest = string(page.DecodeByte(rest[3]|0x80)), rest[4:]
		case len(rest) >= 4 && rest[:2] == `\P` && rest[3] == '\\' && codePages[rest[2]] != nil:
			page, rest = codePages[rest[2]], rest[4:]
		case strings.HasPrefix(rest, `\\`):
			decoded, rest = `\`, rest[2:]
		case rest[0] == '\n':
			rest = rest[1:] // where a long line was folded
		default:
			decoded, rest = rest[:1], rest[1:]
		}
		text.WriteString(decoded)
	}
	return text.String()
}

// codePages are what \PA\ to \PI\ choose for the \S\ escapes after them.
var codePages = map[byte]*charmap.Charmap{
	'A': charmap.ISO8859_1, 'B': charmap.ISO8859_2, 'C': charmap.ISO8859_3,
	'D': charmap.ISO8859_4, 'E': charmap.ISO8859_5, 'F': charmap.ISO8859_6,
	'G': charmap.ISO8859_7, 'H': charmap.ISO8859_8, 'I': charmap.ISO8859_9,
}

func hexRun(text string, code encoding.Encoding) (decoded, rest string) {
	digits, rest, _ := strings.Cut(text, `\X0\`)
	return fromHex(digits, code), rest
}

// fromHex gives back digits that it cannot decode.
func fromHex(digits string, code encoding.Encoding) string {
	data, err := hex.DecodeString(digits)
	if err == nil {
		data, err = code.NewDecoder().Bytes(data)
	}
	if err != nil {
		return digits
	}
	return string(data)
}
