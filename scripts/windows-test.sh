#!/bin/sh
# Runs tests for Windows under Wine, then uses the zip and the installer in out/
# as a user would. It must be run by wine.sh.
set -eu

. "$(dirname "$0")/windows-env.sh"
packages="./cmd/lumenwalk ./internal/base/child ./internal/base/system ./internal/files/atomicfile ./internal/files/table
	./scene/gltf/internal/draco ./scene/gltf/internal/meshopt ./internal/format/openexr ./internal/format/sidecar
	./internal/format/recovery ./internal/format/windowstate"
# Wine only pretends to make symbolic links, and Debian has no ffmpeg or Chromium for Windows.
cannot='LinkAndPermissions|InputsAreNeverOverwritten|AFullDisk|AnInterruptKeeps|InChromium'
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Wine 8 lacks the call that Go removes a test's folder with. Go's own switch to
# the older call is set by a file that is laid over each package.
overlay() {
	comma=
	printf '{"Replace": {'
	windows_go list -f '{{.Name}} {{.Dir}}' $packages | while read -r name folder; do
		cat >"$work/$name.go" <<-END
			package $name
			import _ "unsafe"
			//go:linkname olderDelete internal/syscall/windows.TestDeleteatFallback
			var olderDelete bool
			func init() { olderDelete = true }
		END
		printf '%s"%s/wine_test.go": "%s"' "$comma" "$folder" "$work/$name.go"
		comma=,
	done
	printf '}}'
}

overlay >"$work/overlay.json"
windows_go test -exec wine -overlay "$work/overlay.json" -ldflags -checklinkname=0 -vet off -timeout 40m -skip "$cannot" $packages
go test -tags wine -count 1 -v -timeout 40m ./internal/testkit/onwindows
