namespace ActorCps.Cli.Tests;

public sealed class ImageTests : ToolTest
{
    [ImageFact]
    public async Task The_image_builds_and_runs_a_cluster_as_a_user_that_is_not_root()
    {
        const string Command = "run admm --rounds 10 --json --nodes 2";
        var script = Repository.PathOf("tests/ActorCps.Cli.Tests/Harness/build-image.sh");

        var build = StartProgram($"bash \"{script}\" \"{Repository.PathOf(".")}\" {Command}");
        build.Patience = TimeSpan.FromMinutes(20);

        Assert.Equal((await RunAsync(Command)).Fingerprints, (await build.EndAsync()).Fingerprints);
    }

    private sealed class ImageFactAttribute : FactAttribute
    {
        public ImageFactAttribute() => Skip = RealData.SkipReason(null, isLong: true) ?? UnixFactAttribute.SkipReason("buildah")
            ?? UnixFactAttribute.SkipReason("debootstrap") ?? (Environment.IsPrivilegedProcess ? null : "Needs root, for a chroot.");
    }
}
