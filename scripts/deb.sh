#!/bin/sh
# Packs bin/lumenwalk into a Debian package in out/.
set -eu

version=$(bin/lumenwalk --version | sed 's/.* //')
architecture=$(dpkg --print-architecture)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
share=$root/usr/share
umask 022

install -D -s bin/lumenwalk "$root/usr/bin/lumenwalk"
install -D -m 644 packaging/lumenwalk.desktop "$share/applications/lumenwalk.desktop"
install -D -m 644 packaging/lumenwalk.svg "$share/icons/hicolor/scalable/apps/lumenwalk.svg"
install -D -m 644 LICENSE "$share/doc/lumenwalk/copyright"
go run ./internal/app/manual "$share/doc/lumenwalk/manual"
mkdir -p "$share/bash-completion/completions" "$share/zsh/vendor-completions" "$share/fish/vendor_completions.d" "$root/DEBIAN" out
bin/lumenwalk completion bash >"$share/bash-completion/completions/lumenwalk"
bin/lumenwalk completion zsh >"$share/zsh/vendor-completions/_lumenwalk"
bin/lumenwalk completion fish >"$share/fish/vendor_completions.d/lumenwalk.fish"

# dpkg-shlibdeps finds the linked libraries. Those that GLFW and the OpenGL
# loader open at run time are added by hand.
mkdir "$work/debian"
touch "$work/debian/control"
linked=$(cd "$work" && dpkg-shlibdeps -O root/usr/bin/lumenwalk 2>/dev/null | sed 's/^shlibs:Depends=//')
[ -n "$linked" ] || { echo "dpkg-shlibdeps found no libraries" >&2; exit 1; }
cat >"$root/DEBIAN/control" <<END
Package: lumenwalk
Version: $version
Architecture: $architecture
Maintainer: The Lumenwalk authors
Installed-Size: $(du -sk "$root" | cut -f1)
Depends: $linked, libgl1-mesa-dri, libegl-mesa0, libglx-mesa0, libxcursor1, libxi6, libxinerama1, libxrandr2
Recommends: ffmpeg, assimp-utils, xdg-utils
Suggests: zenity | kdialog
Section: graphics
Priority: optional
Description: walk through a building and see it as a human eye would
 Lumenwalk lights IFC and glTF models in candela and lux, adds the eye's glare,
 and tone maps with a model of rod and cone adaptation over time.
END
dpkg-deb --root-owner-group --build "$root" "out/lumenwalk_${version}_$architecture.deb"
