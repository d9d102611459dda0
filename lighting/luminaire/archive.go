package luminaire

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lumenwalk/internal/files/textfile"
)

const (
	maxArchiveBytes = 256 << 20
	// maxUnpackedBytes holds for all that is taken out of an archive, and of one inside it.
	maxUnpackedBytes = 64 << 20
	maxEntries       = 1 << 16
)

func isArchive(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

// archive is a zip file. Nothing in it is ever written to the disk.
type archive struct {
	entries []entry
	// budget is the bytes that may still be unpacked.
	budget int64
	// inner is set for an archive that lies in another.
	inner bool
}

type entry struct {
	// name is in UTF-8, with forward slashes.
	name string
	file *zip.File
}

func (e entry) extension() string { return strings.ToLower(path.Ext(e.name)) }

// product is the same for the files that give one luminaire in several formats.
func (e entry) product() string {
	return strings.ToLower(strings.TrimSuffix(path.Base(e.name), path.Ext(e.name)))
}

// is reports whether name is the entry's path, or the end of it.
func (e entry) is(name string) bool {
	return strings.HasSuffix("/"+strings.ToLower(e.name), "/"+strings.ToLower(entryName(name)))
}

func entryName(stored string) string {
	return norm.NFC.String(strings.ReplaceAll(textfile.Decode([]byte(stored)), `\`, "/"))
}

func decodeArchive(data []byte, member string) (*Luminaire, error) {
	a := &archive{budget: maxUnpackedBytes}
	return a.decode(data, member)
}

func (a *archive) decode(data []byte, member string) (*Luminaire, error) {
	err := a.list(data)
	if err != nil {
		return nil, err
	}
	description, isGLDF := a.find("product.xml")
	_, isFile := a.find(member)
	if isGLDF && !isFile {
		l, err := a.decodeGLDF(description, member)
		if !errors.Is(err, errNoEmitter) {
			return l, err
		}
	}
	return a.decodeLoose(member)
}

func (a *archive) list(data []byte) error {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return errors.New("the zip archive is cut or damaged")
	}
	if len(r.File) > maxEntries {
		return fmt.Errorf("the archive has more than the limit of %d files", maxEntries)
	}
	for _, file := range r.File {
		name := entryName(file.Name)
		// macOS adds a hidden twin of each file.
		if !strings.HasSuffix(name, "/") && !strings.HasPrefix(path.Base(name), "._") {
			a.entries = append(a.entries, entry{name: name, file: file})
		}
	}
	return nil
}

// find prefers a whole path to the end of one.
func (a *archive) find(name string) (entry, bool) {
	i := slices.IndexFunc(a.entries, func(e entry) bool { return e.name == name })
	if i < 0 {
		i = slices.IndexFunc(a.entries, func(e entry) bool { return e.is(name) })
	}
	if i < 0 || name == "" {
		return entry{}, false
	}
	return a.entries[i], true
}

// unpack relies on archive/zip to refuse an entry that is longer than it claims.
func (a *archive) unpack(e entry) ([]byte, error) {
	const encrypted = 1
	if e.file.Flags&encrypted != 0 {
		return nil, fmt.Errorf("%.80q needs a password; unpack the archive first", e.name)
	}
	if e.file.UncompressedSize64 > uint64(a.budget) {
		return nil, fmt.Errorf("%.80q unpacks to more than the limit of %d bytes", e.name, maxUnpackedBytes)
	}
	a.budget -= int64(e.file.UncompressedSize64)
	r, err := e.file.Open()
	if err != nil {
		return nil, fmt.Errorf("%.80q cannot be unpacked: %w", e.name, err)
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%.80q cannot be unpacked: %w", e.name, err)
	}
	return data, nil
}

// photometricExtensions are in the order of preference.
var photometricExtensions = []string{".ldt", ".ies", ".gldf", ".zip"}

// decodeLoose reads the file that member names, or else the first luminaire.
func (a *archive) decodeLoose(member string) (*Luminaire, error) {
	preference := func(e entry) int { return slices.Index(photometricExtensions, e.extension()) }
	candidates := slices.DeleteFunc(slices.Clone(a.entries), func(e entry) bool { return preference(e) < 0 })
	slices.SortStableFunc(candidates, func(a, b entry) int { return cmp.Or(preference(a)-preference(b), strings.Compare(a.name, b.name)) })
	if len(candidates) == 0 {
		return nil, errors.New("the archive holds no .ies, .ldt or .gldf file")
	}
	var names []string
	for _, e := range candidates {
		names = append(names, e.name)
	}
	if member != "" {
		file, variant, _ := strings.Cut(member, "#")
		chosen, found := a.find(member)
		if found {
			return a.decodeEntry(chosen, "")
		}
		chosen, found = a.find(file)
		if found {
			return a.decodeEntry(chosen, variant)
		}
		return nil, fmt.Errorf("the archive has no %.80q, only %s", member, listed(names))
	}
	first := candidates[0]
	l, err := a.decodeEntry(first, "")
	if err != nil {
		return nil, err
	}
	isOther := func(e entry) bool { return e.product() != first.product() || e.extension() == first.extension() }
	if slices.ContainsFunc(candidates[1:], isOther) {
		l.warnOfChoice("luminaires", names)
	}
	return l, nil
}

func (a *archive) decodeEntry(e entry, member string) (*Luminaire, error) {
	data, err := a.unpack(e)
	if err != nil {
		return nil, err
	}
	var l *Luminaire
	switch {
	case !isArchive(data):
		l, err = decodeText(data, a.beside(e), 1)
	case a.inner:
		err = errors.New("archives are nested too deeply")
	default:
		inner := &archive{budget: a.budget, inner: true}
		l, err = inner.decode(data, member)
	}
	if err != nil {
		return nil, fmt.Errorf("%.80q: %w", e.name, err)
	}
	return l, nil
}

func (a *archive) beside(e entry) neighbourReader {
	return func(name string) ([]byte, error) {
		neighbour, found := a.find(path.Join(path.Dir(e.name), name))
		if !found {
			return nil, errors.New("not in the archive")
		}
		return a.unpack(neighbour)
	}
}

func (l *Luminaire) warnOfChoice(what string, names []string) {
	l.warn("of %d %s the first, %.80q, is used; for another, add # and its name to the path: %s",
		len(names), what, names[0], listed(names[1:]))
}

func listed(names []string) string {
	const most = 8
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%.80q", name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("%d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
