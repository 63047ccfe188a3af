using System.Net;

namespace ActorCps.Experiments.Tests;

public sealed class LivePageTests
{
    [Theory]
    [InlineData("GET", "example.test", "/", HttpStatusCode.Forbidden)]
    [InlineData("GET", "localhost.example.test", "/data.json", HttpStatusCode.Forbidden)]
    [InlineData("GET", "localhost", "/scenario.toml", HttpStatusCode.NotFound)]
    [InlineData("POST", "127.0.0.1", "/", HttpStatusCode.NotFound)]
    public async Task Only_the_page_is_served_and_only_under_a_loopback_name(string method, string host, string path, HttpStatusCode status)
    {
        var reads = 0;
        await using var page = new LivePage(_ => reads++);
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var request = new HttpRequestMessage(new(method), new Uri(page.Address, path)) { Headers = { Host = host } };

        using var response = await client.SendAsync(request);

        Assert.Equal((status, 0), (response.StatusCode, reads));
        Assert.True(page.Address.IsLoopback);
    }

    [Fact]
    public async Task A_folder_that_is_not_there_yet_gives_a_page_that_asks_again()
    {
        using var scratch = new Scratch();
        await using var page = new LivePage(json => RunReport.WriteData(json, scratch["later"]));
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });

        Assert.Equal("""{"live":true}""", await client.GetStringAsync(new Uri(page.Address, "data.json")));
    }
}
