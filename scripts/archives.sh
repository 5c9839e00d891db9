#!/usr/bin/env bash
# Builds archives of gpucea that need no .NET, in artifacts/archives: for the platforms named, or else for all three.
set -euo pipefail
cd "$(dirname "$0")/.."

(($# > 0)) || set -- win-x64 linux-x64 osx-arm64
version=$(dotnet msbuild src/Cli -getProperty:Version)
archives=$PWD/artifacts/archives
staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT
mkdir -p "$archives"

for platform in "$@"; do
  name=gpucea-$version-$platform
  dotnet publish src/Cli --runtime "$platform" --self-contained --output "$staging/$name"
  cp -R README.md LICENSE THIRD-PARTY-NOTICES.md licenses CITATION.cff docs examples r "$staging/$name"
  # The runtime is inside, so its own notices go too.
  runtime=$(find "${NUGET_PACKAGES:-$HOME/.nuget/packages}/microsoft.netcore.app.runtime.$platform" -iname THIRD-PARTY-NOTICES.TXT | sort -V | tail -n 1)
  cp "$runtime" "$staging/$name/DOTNET-THIRD-PARTY-NOTICES.txt"

  # Windows opens a zip file unaided; elsewhere, tar keeps the program executable.
  if [[ $platform == win-* ]]; then
    archive=$name.zip
    (cd "$staging" && zip -qr "$archive" "$name")
  else
    archive=$name.tar.gz
    tar -czf "$staging/$archive" -C "$staging" "$name"
  fi
  mv "$staging/$archive" "$archives"
  echo "Wrote $archives/$archive"
done
