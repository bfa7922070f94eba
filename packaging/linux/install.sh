#!/bin/sh
# Add Linewright, where it stands, to this user's menu and commands, and let it open .line files.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}

mkdir -p "$HOME/.local/bin" "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
ln -sf "$here/linewright" "$HOME/.local/bin/linewright"
cp "$here/linewright.svg" "$data/icons/hicolor/scalable/apps/"
cp "$here/linewright-mime.xml" "$data/mime/packages/"
{ grep -v '^Exec=' "$here/linewright.desktop"; printf 'Exec="%s/linewright" %%f\n' "$here"; } >"$data/applications/linewright.desktop"

if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
echo "Linewright is installed for this user."
