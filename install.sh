#!/usr/bin/env bash
# Packs Sortix and installs it as a .NET tool: native where the toolchain allows, and portable otherwise.
# With the native tool comes the library for C, COBOL and FORTRAN.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: ./install.sh [--tool-path DIR] [--portable] [--any-processor]

  --tool-path DIR   Install into DIR, in place of ~/.dotnet/tools.
  --portable        Do not try the native build. The portable tool has no libsortix, and needs the .NET and ASP.NET Core
                    runtimes, which the SDK has.
  --any-processor   Build a native tool that also runs on processors older than this machine's.
TEXT
}

fail() {
  echo "install.sh: $1" >&2
  exit 1
}

place=(--global)
folder=${DOTNET_CLI_HOME:-$HOME}/.dotnet/tools
native=true
tuned=true
while [ $# -gt 0 ]; do
  case $1 in
    --tool-path)
      [ -n "${2:-}" ] || fail "--tool-path needs a folder."
      mkdir -p -- "$2"
      folder=$(cd -- "$2" && pwd)
      place=(--tool-path "$folder")
      shift
      ;;
    --portable) native=false ;;
    --any-processor) tuned=false ;;
    -h | --help) usage && exit ;;
    *) usage >&2 && fail "$1 is not an option." ;;
  esac
  shift
done

cd "$(dirname "$0")"
dotnet --version >/dev/null 2>&1 || fail "The .NET 10 SDK is needed. See https://dotnet.microsoft.com/download."

packages=$(mktemp -d)
trap 'rm -rf "$packages"' EXIT

pack() {
  dotnet pack src/Sortix.Cli --output "$packages" --nologo --verbosity quiet "$@"
}

# Whether this processor has all of the level x86-64-v3: AVX2, and the instructions for bits.
has_v3() {
  local flags flag
  flags=$(grep -m1 '^flags' /proc/cpuinfo 2>/dev/null) || return
  for flag in avx avx2 bmi1 bmi2 f16c fma abm movbe xsave; do
    [[ "$flags " == *" $flag "* ]] || return
  done
}

level=
if $tuned && has_v3; then level=x86-64-v3; fi

# A native tool is two packages: one that names the platform, and one that holds the binary for it.
pack_native() {
  local platform
  platform=$(dotnet msbuild src/Sortix.Cli -getProperty:NETCoreSdkPortableRuntimeIdentifier) &&
    pack -p:ToolPackageRuntimeIdentifiers="$platform" --runtime "$platform" -p:IlcInstructionSet="$level" &&
    pack -p:ToolPackageRuntimeIdentifiers="$platform"
}

# Each file is renamed into place, since a running program may have the old library mapped.
install_library() {
  local file
  dotnet publish src/Sortix.Native --output "$packages/library" --nologo --verbosity quiet -p:IlcInstructionSet="$level" || return
  mkdir -p "$library" || return
  for file in "$packages"/library/*; do
    cp "$file" "$library/.new" && mv -f "$library/.new" "$library/${file##*/}" || return
  done
}

if $native && ! command -v clang >/dev/null && ! command -v gcc >/dev/null; then
  echo "There is no C toolchain (clang or gcc) to link a native binary with."
  native=false
fi

if $native; then
  echo "Building the native tool. This takes a few minutes."
  pack_native || { echo "The native build failed." && native=false; }
fi

if ! $native; then
  echo "Building the portable tool. It runs on the .NET and ASP.NET Core runtimes, which the SDK has."
  rm -f "$packages"/*.nupkg
  pack
fi

# The version may be the same as that of an earlier install, which would then stay.
if dotnet tool list Sortix "${place[@]}" >/dev/null 2>&1; then
  dotnet tool uninstall Sortix "${place[@]}" >/dev/null
fi

# Only what was just built: a package of the same name on some feed must not be taken for it.
dotnet tool install Sortix "${place[@]}" --source "$packages" >/dev/null

# dotnet lets only the owner run a native tool, which would not do for a folder that others share.
[ ! -e "$folder/sortix" ] || chmod +x "$folder/sortix"
version=$("$folder/sortix" --version) || fail "The tool does not start. If .NET is in an unusual place, set DOTNET_ROOT."
echo "Installed $version in $folder."
case :$PATH: in
  *:"$folder":*) ;;
  *) echo "That folder is not on your PATH. Add it: export PATH=\"$folder:\$PATH\"" ;;
esac

# man looks in the folder man of each folder on the PATH.
mkdir -p "$folder/man/man1"
"$folder/sortix" man >"$folder/man/man1/sortix.1"

library=$folder/libsortix
if $native && [ "$(uname)" = Linux ]; then
  install_library || fail "The tool is installed, but the library for C, COBOL and FORTRAN could not be."
  echo "Installed the library for C, COBOL and FORTRAN. Compile with: -I $library -L $library -lsortix -Wl,-rpath,$library"
else
  echo "The library for C, COBOL and FORTRAN is left out: it needs the native build, on Linux."
  [ ! -d "$library" ] || echo "An earlier one stays in $library."
fi
