using System.Security.Cryptography;
using System.Text;
using static ActorCps.Tests.LoopbackServer;

namespace ActorCps.Data.Tests;

public sealed class DataFetcherTests : IDisposable
{
    private const string Last = "t10k-labels-idx1-ubyte.gz";

    private readonly Scratch scratch = new();
    private readonly List<(long Done, long? Total)> progress = [];
    private readonly List<double> pauses = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_data_set_is_downloaded_with_progress_and_put_in_its_folder()
    {
        Assert.Equal((scratch["toy"], 4), await Fetch(Honest));
        Assert.Equal([scratch["toy"]], Directory.GetFileSystemEntries(scratch.Root));
        Assert.All(PublicDataSet.FileNames, name => Assert.Equal(Content(name), FileBytes.Read(scratch[$"toy/{name}.gz"])));
        Assert.Equal(4, progress.Count(report => report.Done == report.Total));
    }

    [Theory]
    [InlineData(Last)]
    [InlineData("t10k-labels-idx1-ubyte")]
    public async Task Only_what_is_missing_or_damaged_is_downloaded_again(string damaged)
    {
        await Fetch(Honest);
        Assert.Equal(0, (await Fetch(_ => Response([], 500))).Downloaded);

        scratch.Write($"toy/{damaged}", "damaged");
        Assert.Equal(1, (await Fetch(Honest)).Downloaded);
        Assert.Equal(Content("t10k-labels-idx1-ubyte"), FileBytes.Read(scratch[$"toy/{damaged}"]));
    }

    [Theory]
    [InlineData("missing", "the server answered 404", 0)]
    [InlineData("busy", "the server answered 503", 3)]
    [InlineData("other", "its content is not that of toy", 0)]
    [InlineData("page", "its content is not that of toy", 0)]
    [InlineData("cut", "ended prematurely", 3)]
    [InlineData("huge", "larger than 100 MB", 0)]
    public async Task A_failure_in_the_last_file_names_it_and_keeps_the_others_for_the_next_call(string failure, string cause, int retries)
    {
        var response = failure switch
        {
            "missing" => Response([], 404),
            "busy" => Response([], 503),
            "other" => Response(IdxTests.Gzip([1, 2, 3])),
            "page" => Response([.. "<html>Please sign in</html>"u8]),
            "cut" => Response([1, 2, 3], claimedLength: 100),
            _ => Response([1, 2, 3], claimedLength: 1L << 40),
        };
        var error = await Assert.ThrowsAsync<RunFailedException>(() => Fetch(name => name == Last ? response : Honest(name)));
        Assert.Matches($"/mirror/{Last}: .*{cause}", error.Message);
        Assert.Equal(new double[] { 1, 2, 4 }[..retries], pauses);
        await AssertOnlyTheLastFileIsMissingAsync();
    }

    [Fact]
    public async Task A_server_that_recovers_is_waited_for_as_long_as_it_asks_but_no_more_than_a_minute()
    {
        static byte[] Later(int seconds) => Encoding.ASCII.GetBytes($"HTTP/1.1 429 X\r\nRetry-After: {seconds}\r\n\r\n");
        var refusals = new Queue<byte[]>([Later(7), Response([], 503), Later(86_400)]);

        Assert.Equal(4, (await Fetch(name => refusals.TryDequeue(out var refusal) ? refusal : Honest(name))).Downloaded);
        Assert.Equal([7, 2, 60], pauses);
    }

    [Theory]
    [InlineData(503)]
    [InlineData(404)]
    [InlineData(200)]
    public async Task The_next_mirror_is_tried_at_once_and_then_comes_first(int status)
    {
        var asked = 0;
        using var broken = new LoopbackServer(_ => Response([(byte)++asked], status));
        using var sound = new LoopbackServer(Honest);

        Assert.Equal(4, (await Fetch([broken, sound])).Downloaded);
        Assert.Equal(1, asked);
        Assert.Empty(pauses);
    }

    [Fact]
    public async Task When_every_mirror_fails_each_is_named_with_its_cause()
    {
        using var missing = new LoopbackServer(_ => Response([], 404));
        using var busy = new LoopbackServer(_ => Response([], 503));

        var error = await Assert.ThrowsAsync<RunFailedException>(() => Fetch([missing, busy]));

        Assert.Contains($"{missing.Address}/train-images-idx3-ubyte.gz: the server answered 404", error.Message);
        Assert.Contains($"{busy.Address}/train-images-idx3-ubyte.gz: the server answered 503", error.Message);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public async Task A_kept_file_is_checked_again()
    {
        scratch.Write($".toy-partial/{Last}", "damaged since");

        await Fetch(Honest);

        Assert.Equal(Content("t10k-labels-idx1-ubyte"), FileBytes.Read(scratch[$"toy/{Last}"]));
    }

    [Fact]
    public async Task A_silent_server_is_given_up() =>
        Assert.Contains("stopped answering",
            (await Assert.ThrowsAsync<RunFailedException>(() => Fetch(_ => null, patienceSeconds: 0.05))).Message);

    [Fact]
    public async Task An_interrupted_download_keeps_the_files_that_were_checked()
    {
        using var interrupt = new CancellationTokenSource();
        byte[]? Answer(string name)
        {
            interrupt.CancelAfter(name == Last ? 0 : Timeout.Infinite);
            return name == Last ? null : Honest(name);
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Fetch(Answer, cancellation: interrupt.Token));
        await AssertOnlyTheLastFileIsMissingAsync();
    }

    [Fact]
    public async Task A_file_in_the_place_of_the_folder_is_reported()
    {
        scratch.Write("toy", "in the way");
        Assert.Contains("cannot store", (await Assert.ThrowsAsync<RunFailedException>(() => Fetch(Honest))).Message);
    }

    [Fact]
    public void An_unknown_name_and_a_mirror_that_is_no_web_address_are_refused()
    {
        Assert.Contains("mnist or fashion-mnist", Assert.Throws<InputException>(() => PublicDataSet.Named("cifar")).Message);
        Assert.Contains("https://", Assert.Throws<InputException>(() => PublicDataSet.Named("mnist").From("some/folder")).Message);
    }

    [DataFact("mnist")]
    public async Task The_real_mnist_passes_the_content_check()
    {
        using var server = new LoopbackServer(name => Response(File.ReadAllBytes(RealData.PathOf($"mnist/{name}"))));
        var fetcher = new DataFetcher(scratch.Root, (_, _) => { });
        Assert.Equal(
            4, (await fetcher.FetchAsync(PublicDataSet.Named("mnist").From(server.Address), CancellationToken.None)).Downloaded);
    }

    private static byte[] Content(string name) => Encoding.UTF8.GetBytes($"the content of {name}");

    private static byte[] Honest(string name) => Response(IdxTests.Gzip(Content(name[..^".gz".Length])));

    private async Task AssertOnlyTheLastFileIsMissingAsync()
    {
        Assert.Equal([scratch[".toy-partial"]], Directory.GetFileSystemEntries(scratch.Root));
        await Fetch(name => name == Last ? Honest(name) : Response([], 404));
        Assert.Equal([scratch["toy"]], Directory.GetFileSystemEntries(scratch.Root));
        Assert.All(PublicDataSet.FileNames, name => Assert.Equal(Content(name), FileBytes.Read(scratch[$"toy/{name}.gz"])));
    }

    private async Task<(string Folder, int Downloaded)> Fetch(
        Func<string, byte[]?> answer, double patienceSeconds = 60, CancellationToken cancellation = default)
    {
        using var server = new LoopbackServer(answer);
        return await Fetch([server], patienceSeconds, cancellation);
    }

    private Task<(string Folder, int Downloaded)> Fetch(
        LoopbackServer[] mirrors, double patienceSeconds = 60, CancellationToken cancellation = default)
    {
        var hashes = Array.ConvertAll(PublicDataSet.FileNames, name => Convert.ToHexStringLower(SHA256.HashData(Content(name))));
        var fetcher = new DataFetcher(scratch.Root, (done, total) => progress.Add((done, total)))
        {
            Patience = TimeSpan.FromSeconds(patienceSeconds),
            Pause = (wait, _) =>
            {
                pauses.Add(wait.TotalSeconds);
                return Task.CompletedTask;
            },
        };
        return fetcher.FetchAsync(new("toy", "", [.. mirrors.Select(mirror => new Uri(mirror.Address + "/"))], hashes), cancellation);
    }
}
