#!/usr/bin/env bash
# Tries the last commit as a new user would: the README's first command in a fresh clone, and then the packages, as a tool
# installed into an empty folder, as a library in a new project, and in Python. Their API must hold all that the last release had.
# It runs on Linux. $PYTHON, by default python3, must have NumPy and venv.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
last_release=253e9f8
python=${PYTHON:-python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fingerprints() { grep -o '"fingerprint": "[0-9a-f]*"'; }

git clone --quiet "$repository" "$work/clone"
cd "$work/clone"
grep -q '^dotnet test\b' README.md
bash -c "$(grep -m 1 '^dotnet run' README.md)" | tee "$work/readme.txt"
shown=$(sed -n '/^```text$/,/^```$/p' README.md | grep -v '^```' | grep .)
diff <(echo "$shown") <(grep -Fx "$shown" "$work/readme.txt")

released=
if git cat-file -e "$last_release^{commit}" 2>/dev/null; then
  released=$work/released
  git worktree add --quiet --detach "$work/last" "$last_release"
  for project in Core Data Applications Actors Experiments TestKit; do
    dotnet pack "$work/last/src/ActorCps.$project" --output "$released" --verbosity quiet -p:RunAnalyzers=false
  done
else
  echo "This clone lacks the commit of the last release, so the API is not compared with it." >&2
fi
dotnet pack --output "$work/packages" --verbosity quiet -p:ReleasedPackages="$released"

mkdir "$work/tool" && cd "$work/tool"
dotnet tool install actorcps --tool-path . --source "$work/packages"
./actorcps run demand-response --rounds 50 --json | fingerprints >alone.txt
./actorcps run demand-response --rounds 50 --json --nodes 2 | fingerprints >cluster.txt
diff alone.txt cluster.txt
platform=$(dotnet msbuild "$work/clone/src/ActorCps.Core" -getProperty:NETCoreSdkPortableRuntimeIdentifier)
test -n "$(find .store -path "*/$platform/THIRD-PARTY-NOTICES.txt")"
ls "$work"/packages/actorcps.any.*.nupkg "$work"/packages/ActorCps.Core.*.snupkg >/dev/null

mkdir "$work/library" && cd "$work/library"
cp "$work/clone/tests/ActorCps.Examples/AgedHybrid.cs" .
cat >Program.cs <<'END'
using ActorCps;
using ActorCps.Experiments;

var scenario = new Scenario("demand-response").With("rounds", 20).With("policies", "aged-hybrid");
var summary = await Experiment.RunAsync(scenario, new RunOptions { Policies = [new ActorCps.Examples.AgedHybrid()] });
Console.WriteLine($"\"fingerprint\": \"{summary.Runs[0].Fingerprint}\"");
END
# A package cache of its own, so that an older package of the same version is never taken for the new one.
cat >Mine.csproj <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <RestorePackagesPath>$work/cache</RestorePackagesPath>
    <RestoreAdditionalProjectSources>$work/packages</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="ActorCps.Experiments" Version="$(dotnet msbuild "$work/clone/src/ActorCps.Core" -getProperty:Version)" />
  </ItemGroup>
</Project>
END
dotnet build --output out --verbosity quiet
dotnet out/Mine.dll | fingerprints >library.txt
"$work/tool/actorcps" run demand-response --rounds 20 --policy aged-hybrid --plugin out/Mine.dll --json | fingerprints >plugin.txt
diff library.txt plugin.txt

# Nothing of .NET can be found here: no variable names it, and PATH has only the new environment.
in_python() {
  mkdir "$work/$1" && cd "$work/$1"
  "$python" -m venv --system-site-packages venv
  venv/bin/pip install --quiet --no-index "$2"
  local bare=(env -i "PATH=$PWD/venv/bin" DOTNET_ROOT=/nonexistent)
  "${bare[@]}" actorcps run demand-response --rounds 50 --json --nodes 2 | fingerprints | diff - "$work/tool/alone.txt"
  for nodes in None 2; do
    "${bare[@]}" python -c "import actorcps, json; print(json.dumps(actorcps.run('demand-response', rounds=50, nodes=$nodes).runs))" |
      fingerprints | diff - "$work/tool/alone.txt"
  done
}
"$python" "$work/clone/src/python/distribution/release.py" --output "$work/release" --no-nuget "$platform"
in_python wheel "$work"/release/*manylinux*.whl
in_python git "git+file://$work/clone#subdirectory=src/python"

tar -xzf "$work"/release/*.tar.gz
env -i actorcps-*/actorcps run demand-response --rounds 50 --json | fingerprints | diff - "$work/tool/alone.txt"
echo "The README's command, the tool, the library, the wheel, the git URL and the archive all work."
