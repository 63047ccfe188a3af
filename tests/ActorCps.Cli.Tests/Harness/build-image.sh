#!/usr/bin/env bash
# Builds docker/Dockerfile without a registry or a daemon, and runs its entry point with these arguments. The base is a stand-in: a
# minimal Debian, from this machine's own mirror, with this machine's .NET. It needs root, buildah and debootstrap, and leaves all
# that it makes in the current folder.
set -euo pipefail
repository=$1
shift
export BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$PWD/store" --runroot "$PWD/run" --storage-driver vfs)

suite=$(. /etc/os-release && echo "$VERSION_CODENAME")
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' "Codename: $suite" | sort -u | head -n 1)
debootstrap --variant=minbase --include=ca-certificates "$suite" base "$mirror" >&2
cp -r "$(dirname "$(readlink -f "$(command -v dotnet)")")" base/usr/share/dotnet
ln -s /usr/share/dotnet/dotnet base/usr/bin/dotnet

container=$("${buildah[@]}" from scratch)
"${buildah[@]}" add --quiet "$container" base /
"${buildah[@]}" config --env DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 --env NUGET_PACKAGES=/packages "$container"
"${buildah[@]}" commit --quiet --rm "$container" localhost/stand-in >&2

# The packages that this machine has restored spare the build a download.
packages=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
"${buildah[@]}" build --pull-never --volume "$packages:/packages" --file "$repository/docker/Dockerfile" --tag localhost/actorcps \
  --build-arg SDK_IMAGE=localhost/stand-in --build-arg RUNTIME_IMAGE=localhost/stand-in "$repository" >&2

words='{{range .OCIv1.Config.Entrypoint}}{{.}} {{end}}'
read -ra entry <<<"$("${buildah[@]}" inspect --type image --format "$words" localhost/actorcps)"
container=$("${buildah[@]}" from --pull-never localhost/actorcps)
test "$("${buildah[@]}" run "$container" id -u)" != 0
"${buildah[@]}" run "$container" "${entry[@]}" "$@"
