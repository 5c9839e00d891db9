#!/usr/bin/env bash
# Builds archives of gpucea that need no .NET, in artifacts/archives: for the platforms named, or else for all three.
set -euo pipefail
cd "$(dirname "$0")/.."

(($# > 0)) || set -- win-x64 linux-x64 osx-arm64
version=$(dotnet msbuild src/Cli -getProperty:Version | tr -d '\r')
archives=$PWD/artifacts/archives
staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT
mkdir -p "$archives"

# notices_of PACKAGE: the third-party notices of its newest version, which publishing has fetched.
notices_of() {
  find "${NUGET_PACKAGES:-$HOME/.nuget/packages}/$1" -iname THIRD-PARTY-NOTICES.TXT | sort -V | tail -n 1
}

# zip_up ARCHIVE FOLDER. Git for Windows has bash but no zip, and Windows' own tar writes zip files.
zip_up() {
  if [[ -n ${SYSTEMROOT:-} ]]; then
    "$(cygpath "$SYSTEMROOT")/System32/tar.exe" -a -cf "$1" "$2"
  else
    zip -qr "$1" "$2"
  fi
}

for platform in "$@"; do
  name=gpucea-$version-$platform
  dotnet publish src/Cli --runtime "$platform" --self-contained --output "$staging/$name"
  cp -R README.md LICENSE THIRD-PARTY-NOTICES.md licenses CITATION.cff docs examples r "$staging/$name"
  # The runtimes are inside, so their own notices go too.
  cp "$(notices_of "microsoft.netcore.app.runtime.$platform")" "$staging/$name/DOTNET-THIRD-PARTY-NOTICES.txt"
  cp "$(notices_of "microsoft.aspnetcore.app.runtime.$platform")" "$staging/$name/ASPNETCORE-THIRD-PARTY-NOTICES.txt"
  case $platform in
    win-*) cp "scripts/launchers/Start GpuCea.cmd" "$staging/$name" ;;
    osx-*) install -m 755 "scripts/launchers/Start GpuCea.command" "$staging/$name" ;;
  esac

  # Windows opens a zip file unaided; elsewhere, tar keeps the program executable, and is told to leave out macOS's ._ files.
  if [[ $platform == win-* ]]; then
    archive=$name.zip
    (cd "$staging" && zip_up "$archive" "$name")
  else
    archive=$name.tar.gz
    COPYFILE_DISABLE=1 tar -czf "$staging/$archive" -C "$staging" "$name"
  fi
  mv "$staging/$archive" "$archives"
  echo "Wrote $archives/$archive"
done
