package input

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// MaxBytes limits an instance or a plan, before and after decompression.
const MaxBytes = 256 << 20

// Options settle what a file leaves open.
type Options struct {
	Encoding string       // of text that has no byte-order mark and is not UTF-8; default windows-1252
	Decimal  string       // "point" or "comma"; default: whatever the file shows
	Warn     func(string) // told of each assumption that the user should check; optional
	// IsStored is for the copy of a model in a run folder, which must open even if it would now be refused as
	// ambiguous.
	IsStored bool

	// These settle how the tables of an instance are read.
	Tables, Columns []string // each MEANING=NAME
	Ignore          []string
	Mapping         string               // a file that takes the place of those three, and of all guesses
	Draft           func(mapping string) // told of the text of such a file, even if the reading fails; optional
	Strict          bool                 // whoever gathers the warnings makes them an error
	Tell            func(Reading)        // told how they were read; optional
}

// A Reading says what was taken for what in the tables of an instance.
type Reading struct {
	Tables      []TableReading `json:"tables"`
	LeftOut     []string       `json:"left_out"` // tables
	Defaults    []string       `json:"defaults"`
	Conversions []string       `json:"conversions"`
	Mapping     string         `json:"-"` // its text, if there was one
}

// A TableReading is one table that was used.
type TableReading struct {
	Meaning string          `json:"meaning"`
	Place   string          `json:"place"`
	Columns []ColumnReading `json:"columns"`
	LeftOut []string        `json:"left_out"`
}

// A ColumnReading is one column that was used, or all the periods of a grid.
type ColumnReading struct {
	Meaning string `json:"meaning"`
	Heading string `json:"heading"`
}

// Validate reports an option that has no meaning.
func (o Options) Validate() error {
	if o.Decimal != "" && o.Decimal != "point" && o.Decimal != "comma" {
		return Errorf("", "--decimal is point or comma, not %q", o.Decimal)
	}
	_, err := o.decoder()
	return err
}

// Warnf passes a warning on.
func (o Options) Warnf(format string, arguments ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, arguments...))
	}
}

// decoder is that of the encoding, unless the text has a byte-order mark.
func (o Options) decoder() (transform.Transformer, error) {
	name := strings.ToLower(cmp.Or(o.Encoding, "windows-1252"))
	if order, isWide := map[string]utf32.Endianness{
		"utf-32": utf32.LittleEndian, "utf-32le": utf32.LittleEndian, "utf-32be": utf32.BigEndian,
	}[name]; isWide {
		return utf32.UTF32(order, utf32.UseBOM).NewDecoder(), nil
	}
	found, err := htmlindex.Get(name)
	if err != nil {
		found, _ = ianaindex.IANA.Encoding(name)
	}
	if found == nil {
		return nil, Errorf("", "unknown --encoding %q; use a name such as windows-1250, cp850 or shift_jis", o.Encoding)
	}
	return unicode.BOMOverride(found.NewDecoder()), nil
}

// A File is the decompressed content of an input and its name for messages. Content must not be changed.
type File struct {
	Name    string
	Content []byte
}

// Read reads a file, or standard input for "-".
func Read(path string, limit int64) (File, error) {
	file := File{Name: path}
	if path == "-" {
		file.Name = "standard input"
	}
	var err error
	file.Content, err = fileio.Read(path, limit)
	return file, At(file.Name, err)
}

// FileOf shares a text's memory.
func FileOf(name, text string) File {
	return File{name, unsafe.Slice(unsafe.StringData(text), len(text))}
}

// IsZip reports whether the file is a zip archive, as a workbook is.
func (f File) IsZip() bool { return bytes.HasPrefix(f.Content, []byte("PK\x03\x04")) }

// Text returns the content as UTF-8 with \n for every kind of line end, and without the padding
// that old DOS files have after their end.
func (f File) Text(options Options) (string, error) {
	if bytes.HasPrefix(f.Content, []byte("\xd0\xcf\x11\xe0")) {
		return "", Errorf(f.Name, "this is an old .xls or a password-protected workbook; save it as plain .xlsx")
	}
	content := f.Content
	if !isUTF8(content) {
		decoder, err := options.decoder()
		if err == nil {
			content, _, err = transform.Bytes(decoder, content)
		}
		switch {
		case err != nil:
			return "", At(f.Name, err)
		case !isUTF8(content):
			return "", Errorf(f.Name, "this is no text, or it needs an --encoding such as utf-16le or utf-32")
		case options.Encoding == "" && !bytes.HasPrefix(f.Content, []byte("\xff\xfe")) &&
			!bytes.HasPrefix(f.Content, []byte("\xfe\xff")):
			options.Warnf("%s is not UTF-8 and was read as windows-1252; if names look wrong, give --encoding", f.Name)
		}
	}
	// A copy would double the memory of a huge model, and Content is never changed.
	text := strings.TrimLeft(unsafe.String(unsafe.SliceData(content), len(content)), "\ufeff")
	text = strings.TrimRight(text, "\x00\x1a")
	if strings.Contains(text, "\r") {
		for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} { // a Replacer takes four times as long
			text = strings.ReplaceAll(text, lineEnd, "\n")
		}
	}
	if strings.TrimSpace(text) == "" {
		return "", Errorf(f.Name, "the file is empty")
	}
	return text, nil
}

// isUTF8 is false for wider encodings too, which have zero bytes all through.
func isUTF8(content []byte) bool {
	const start = 64
	head := bytes.TrimRight(content, "\x00\x1a")
	return utf8.Valid(content) && !bytes.Contains(head[:min(len(head), start)], []byte{0})
}

// ReadAnswer reads a file with a plan or a point. A run folder stands for its result.
func ReadAnswer(path string) (File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, "result.json")
	}
	return Read(path, MaxBytes)
}
