package modelfile

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

func members(archive *zip.ReadCloser, extensions ...string) (found []*zip.File) {
	for _, f := range archive.File {
		// macOS adds a shadow of each file.
		if slices.Contains(extensions, extension(f.Name)) && !strings.HasPrefix(f.Name, "__MACOSX/") {
			found = append(found, f)
		}
	}
	return found
}

func otherModels(archive *zip.ReadCloser) []*zip.File {
	extensions := slices.Concat(Extensions(), []string{".gltf", ".glb"}, slices.Collect(maps.Keys(native)))
	return members(archive, slices.DeleteFunc(extensions, func(e string) bool { return e == ".mtl" })...)
}

// Member is a file in an archive.
type Member struct {
	Name string
	Data []byte
}

// UnzipIFC returns the IFC files in an archive, the largest first. The limit is for them all.
func UnzipIFC(path string, maxBytes uint64) (files []Member, err error) {
	const mostFiles = 32
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil, fmt.Errorf("the archive is cut short or damaged: %w", err)
	}
	defer archive.Close()
	packed := members(archive, ".ifc")
	if others := otherModels(archive); packed == nil && others != nil {
		return nil, fmt.Errorf("is an archive; unpack it, and open %.80q", others[0].Name)
	}
	if packed == nil || len(packed) > mostFiles {
		return nil, fmt.Errorf("the archive holds %d .ifc files; it must hold from 1 to %d", len(packed), mostFiles)
	}
	var packedBytes, wholeBytes uint64
	for _, member := range packed {
		// The cap keeps the sums from overflowing.
		const capBytes = 1 << 50
		packedBytes += min(member.CompressedSize64, maxBytes)
		wholeBytes += min(member.UncompressedSize64, capBytes)
	}
	// IFC packs to about a sixth. Far less is no building, and would only take time.
	const mostRatio, smallBytes = 100, 16 << 20
	limit := min(maxBytes, smallBytes+mostRatio*packedBytes)
	if wholeBytes > limit {
		return nil, fmt.Errorf("the archive unpacks to %d bytes, more than the limit of %d", wholeBytes, limit)
	}
	slices.SortStableFunc(packed, func(a, b *zip.File) int { return cmp.Compare(b.UncompressedSize64, a.UncompressedSize64) })
	for _, member := range packed {
		data, err := unpack(member)
		if err != nil {
			return nil, fmt.Errorf("%.80q in the archive cannot be unpacked: %w", member.Name, err)
		}
		files = append(files, Member{Name: member.Name, Data: data})
	}
	return files, nil
}

func unpack(member *zip.File) ([]byte, error) {
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return nil, errors.New("it needs a password")
	}
	reader, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("it is packed by a method that is not read, such as Windows' Deflate64; unpack it, and open that file")
	}
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	data := make([]byte, member.UncompressedSize64)
	_, err = io.ReadFull(reader, data)
	if err != nil {
		return nil, err
	}
	// The checksum is tested at the end.
	_, err = io.Copy(io.Discard, reader)
	return data, err
}
