#!/usr/bin/env bash
# Packs a finished build, configured with --prefix=/usr, as BUILD/marginal_VERSION_ARCH.deb.
set -euo pipefail
umask 022
build=$(realpath "${1:?usage: make-deb.sh BUILD}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/marginal

meson install -C "$build" --destdir "$root" --no-rebuild --strip --quiet
find "$root/usr/share/man" -type f -exec gzip -9n {} +
find "$root" -name '*.so.*' -type f -exec chmod 644 {} +
version=$(sed -n 's/^Version: //p' "$root"/usr/lib/*/pkgconfig/marginal.pc)
architecture=$(dpkg --print-architecture)
size=$(du -sk "$root" | cut -f1)

# dpkg-shlibdeps expects to run in a source package.
cd "$work"
mkdir "$root/DEBIAN"
printf 'Source: marginal\n\nPackage: marginal\nArchitecture: any\n' >debian/control
libraries=$(dpkg-shlibdeps -O --warnings=0 "$root"/usr/bin/* "$root"/usr/lib/*/libmarginal.so.*.*)

cat >"$root/DEBIAN/control" <<TEXT
Package: marginal
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-Marginal developers}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $size
Depends: ${libraries#shlibs:Depends=}, adwaita-icon-theme, librsvg2-common, fonts-cantarell,
 shared-mime-info, coinor-cbc, dconf-gsettings-backend | gsettings-backend
Suggests: libglib2.0-dev
Section: math
Priority: optional
Description: share a budget among items by marginal allocation
 Marginal shows how much of each item a budget should buy, and what a little
 more or less money would change. This package has the window, the command
 line, and the C library with its headers.
TEXT
# Other packages' triggers refresh the caches of icons, schemas and file types.
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
echo "libmarginal ${version%%.*} marginal (>= $version)" >"$root/DEBIAN/shlibs"
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

package=$build/marginal_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "$package"
