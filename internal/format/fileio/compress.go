package fileio

import (
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// maxZstdWindow bounds what a zstd header can make the decoder allocate.
const maxZstdWindow = 128 << 20

// usualRatio is the most by which a model shrinks. Memory is not taken on the word of a file that claims more.
const usualRatio = 64

// Extension returns a name's extension in lower case, looking past that of a compression.
func Extension(path string) string { return strings.ToLower(filepath.Ext(uncompressedName(path))) }

// Stem returns a file's name without its folder and extensions.
func Stem(path string) string {
	name := filepath.Base(uncompressedName(path))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

func uncompressedName(path string) string {
	if extension := filepath.Ext(path); slices.Contains([]string{".gz", ".zst", ".bz2", ".xz"}, strings.ToLower(extension)) {
		return strings.TrimSuffix(path, extension)
	}
	return path
}

// ErrCompression is the error for the name of a compression that cannot be written.
var ErrCompression = errors.New("relaxfix compresses only as .gz and .zst")

type uncompressed struct{ io.Writer }

func (uncompressed) Close() error { return nil }

func compressor(w io.Writer, path string) (io.WriteCloser, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		return gzip.NewWriter(w), nil
	case ".zst":
		return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))
	case ".bz2", ".xz":
		return nil, ErrCompression
	}
	return uncompressed{w}, nil
}

// Read returns a file's content, decompressed if it is gzip, zstd or bzip2. The path "-" is standard
// input. Content over the limit is refused before it is held in memory.
func Read(path string, limit int64) ([]byte, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, withoutPath(err)
		}
		defer file.Close()
	}
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > limit {
			return nil, tooLarge("", limit)
		}
		content.Grow(int(info.Size()) + bytes.MinRead)
	}
	if size, err := content.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, withoutPath(err)
	} else if size > limit {
		return nil, tooLarge("", limit)
	}
	return decompress(content.Bytes(), limit)
}

// decompress makes two passes, so that the first can count without keeping anything. A gzip file ends with its size,
// which saves that pass if it is true.
func decompress(content []byte, limit int64) ([]byte, error) {
	var open func() (io.ReadCloser, error)
	var size int64
	switch {
	case len(content) >= 4 && bytes.HasPrefix(content, []byte{0x1f, 0x8b}):
		size = int64(binary.LittleEndian.Uint32(content[len(content)-4:]))
		open = func() (io.ReadCloser, error) { return gzip.NewReader(bytes.NewReader(content)) }
	case bytes.HasPrefix(content, []byte{0x28, 0xb5, 0x2f, 0xfd}):
		open = func() (io.ReadCloser, error) {
			decoder, err := zstd.NewReader(bytes.NewReader(content), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
			if err != nil {
				return nil, err
			}
			return decoder.IOReadCloser(), nil
		}
	case len(content) > 9 && bytes.HasPrefix(content, []byte("BZh")) && (content[4] == 0x31 && content[5] == 0x41 || content[4] == 0x17):
		open = func() (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(bytes.NewReader(content))), nil } //nolint:unparam // the others can fail
	case bytes.HasPrefix(content, []byte("\xfd7zXZ\x00")):
		return nil, errors.New("the file is compressed with xz, which is not supported; unpack it with unxz, or use gzip, zstd or bzip2")
	default:
		return content, nil
	}
	pass := func(to io.Writer, most int64) (int64, error) {
		reader, err := open()
		if err != nil {
			return 0, err
		}
		defer reader.Close()
		return io.Copy(to, io.LimitReader(reader, most+1))
	}
	whole := func() ([]byte, error) {
		plain := bytes.NewBuffer(make([]byte, 0, size+1+bytes.MinRead))
		_, err := pass(plain, size)
		return plain.Bytes(), err
	}
	if size > 0 && size <= min(limit, usualRatio*int64(len(content))) {
		if plain, err := whole(); err == nil && int64(len(plain)) <= size {
			return plain, nil
		}
	}
	size, err := pass(io.Discard, limit)
	if err != nil {
		return nil, fmt.Errorf("the compressed data is damaged or cut short: %w", err)
	}
	if size > limit {
		return nil, tooLarge(" once decompressed", limit)
	}
	return whole()
}

func tooLarge(when string, limit int64) error {
	return fmt.Errorf("the file is over the limit of %d MiB%s", limit>>20, when)
}

// withoutPath drops the path from an error, since the caller names the place.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
