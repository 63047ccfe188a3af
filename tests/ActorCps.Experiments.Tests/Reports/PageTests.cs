using System.Xml.Linq;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

/// <summary>The report and the live page in a real browser.</summary>
public sealed class PageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "</script><script>alert(1)</script><img src=x>";
    private const string Formula = "=1+1";

    private readonly Scratch scratch = new();

    private RunOptions Options => new() { Folder = scratch.Root, Applications = [new Gauge()] };

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task A_report_draws_every_chart_at_desktop_and_phone_width()
    {
        var scenario = new Scenario("demand-response").With("devices", 60)
            .With("radio.interval_s", 0.002).With("rounds", 70).With("seeds", 3)
            .With("policies", "channel,hybrid,unlimited").With("targets", 10).WithFault(new Fault("loss").With("probability", 0.2));
        await Experiment.RunAsync(scenario, Options);

        foreach (var width in new[] { 1280, 360 })
        {
            var titles = await OpenAsync(width);

            Assert.Superset(
                new HashSet<string>
                {
                    "Cost by round", "Faults", "Distribution of cost", "How far behind hybrid", "Throughput", "Utility gained",
                    "Offers under hybrid", "Grants under hybrid",
                },
                titles.ToHashSet());
            Assert.Equal(3, await CountAsync("svg[aria-label='Cost by round'] [aria-label=line] path"));
            Assert.Equal(60, await CountAsync("svg[aria-label='Offers under hybrid'] circle"));
            Assert.True(await browser.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        }

        await browser.EvaluateAsync<bool>("document.querySelector('.legend button').click(), true");
        Assert.Equal(2, await CountAsync("svg[aria-label='Cost by round'] [aria-label=line] path"));

        var saved = await SaveAllAsync();
        Assert.Equal(await CountAsync("figure"), saved.Length);
        Assert.Superset(
            new HashSet<string> { "hybrid", "unlimited (bound)", "cost ($)", "round", "target 10" },
            saved[0].Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value).ToHashSet());
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task Loops_are_drawn_with_their_readings_and_losses()
    {
        var scenario = new Scenario("control").With("devices", 4).With("rounds", 40).With("policies", "unlimited")
            .WithFault(new Fault("loss").With("message", "upload").With("probability", 1).With("devices", "0").With("rounds", "11-20"))
            .WithFault(new Fault("loss").With("message", "command").With("probability", 1).With("devices", "1").With("rounds", "5-7"));
        await Experiment.RunAsync(scenario, Options);

        Assert.Superset(new HashSet<string> { "Loops under unlimited", "Cost against age" }, (await OpenAsync()).ToHashSet());
        Assert.Equal(
            (150, 10, 3), (await CountAsync("g.delivered > *"), await CountAsync("g.lost > *"), await CountAsync("g.uncommanded > *")));
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task A_network_has_a_map_and_figures_by_cell()
    {
        await Experiment.RunAsync(NetworkRunTests.Small("demand-response").With("rounds", 10).With("seeds", 2), Options);

        Assert.Superset(
            new HashSet<string> { "Map", "Distribution of SINR", "Load by cell", "Lost uploads by cell", "Handovers by cell" },
            (await OpenAsync(360)).ToHashSet());
        Assert.Equal((60, 3 * 3), (await CountAsync("g.devices > *"), await CountAsync("svg[aria-label='Load by cell'] circle")));
        Assert.True(await browser.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task A_goal_that_converges_is_drawn_against_what_it_cost()
    {
        await Experiment.RunAsync(ChaosSearch.Miniature(new Scenario("fedavg"), RunOptions.BuiltInCatalog).With("rounds", 5), Options);

        Assert.Superset(
            new HashSet<string> { "Test accuracy against blocks", "Test accuracy against energy", "Test accuracy against time" },
            (await OpenAsync()).ToHashSet());
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task Runs_of_one_round_and_runs_that_diverge_at_once_still_give_a_page()
    {
        await Experiment.RunAsync(new Scenario("gauge").With("rounds", 1), Options);
        Assert.Contains("Level by round", await OpenAsync());

        await Experiment.RunAsync(new Scenario("gauge").With("gauge.diverges_at", 1).With("seeds", 2), Options with { Overwrite = true });
        await OpenAsync();
        Assert.Contains("diverged in 2 of 2", await TextAsync());
    }

    [BrowserFact]
    public async Task An_accuracy_axis_stays_from_0_to_1_however_wide_the_intervals_are()
    {
        // Two seeds give intervals of nearly thirteen standard errors.
        var scenario = ChaosSearch.Miniature(new Scenario("federated"), RunOptions.BuiltInCatalog).With("seeds", 2);
        await Sweep.RunAsync(scenario, ["rounds=10,30"], Options);

        (string, string)[] charts = [("", "Final test accuracy"), ("cells/2", "Test accuracy by round"), ("cells/2", "Fairness")];
        foreach (var (folder, title) in charts)
        {
            await OpenAsync(folder: folder);
            var domain = await browser.EvaluateAsync<double[]>($"document.querySelector(\"svg[aria-label='{title}']\").scale('y').domain");
            Assert.All(domain, end => Assert.InRange(end, 0, 1));
        }
    }

    [BrowserFact]
    public async Task Markup_and_formulas_stay_text_in_a_sweep_and_its_cells()
    {
        var options = Options with { Applications = [new Gauge(Markup, Markup)], Policies = [new Idle(Markup), new Idle(Formula)] };
        var scenario = new Scenario(Markup).With("policies", new[] { Markup, Formula, "hybrid" }).With("seeds", 2).With("targets", 3);
        await Sweep.RunAsync(scenario, [$"gauge.note={Markup},{Formula}", "gauge.level=1,2"], options);

        foreach (var folder in new[] { "", "cells/1" })
        {
            Assert.NotEmpty(await OpenAsync(folder: folder));
            Assert.Equal((0, 0), (await CountAsync("img"), await CountAsync("main script")));
            Assert.Equal(
                [Markup, Formula, "hybrid"],
                await browser.EvaluateAsync<string[]>("[...document.querySelector('.legend').children].map(b => b.textContent)"));
            Assert.Contains(Markup, (await SaveAllAsync())[0].Root!.Value);
        }
    }

    [BrowserFact]
    public async Task The_live_page_follows_a_run_and_its_nodes_to_the_end()
    {
        using var gate = new SemaphoreSlim(2);
        await using var page = new LivePage(json => RunReport.WriteData(json, scratch.Root));
        await browser.OpenAsync(page.Address);
        var run = Experiment.RunAsync(new Scenario("gauge").With("policies", "hybrid"), Options with { OnRound = _ => gate.Wait() });
        try
        {
            await browser.WaitForAsync("document.body.innerText.includes('3 rounds') && document.querySelector('.chart svg')");
            Assert.Contains("Running", await TextAsync());
            scratch.Write(
                "events.csv",
                "policy,seed,round,event,node,detail\nhybrid,1,0,joined,a,\nhybrid,1,0,joined,b,\n"
                + $"hybrid,1,2,lost,b,{CsvText.Escape(Markup)}\n");
        }
        finally
        {
            gate.Release(10);
            await run;
        }

        await browser.WaitForAsync("document.body.innerText.includes('Finished')");
        Assert.Contains($"a\tup\t\nb\tlost\t{Markup}", await TextAsync());
        Assert.Equal(3, await CountAsync("svg[aria-label='Node events'] [aria-label=dot] path"));
        Assert.Empty(browser.Complaints);
        Assert.All(browser.Requests, address => Assert.StartsWith(page.Address.AbsoluteUri, address));
    }

    [BrowserFact]
    public async Task The_browser_notices_errors_and_requests()
    {
        await browser.OpenAsync(new(scratch.Write("bad.html", "<img src='missing.png'><script>console.error('said'); thrown()</script>")));

        Assert.Contains(browser.Complaints, complaint => complaint.Contains("said"));
        Assert.Contains(browser.Complaints, complaint => complaint.Contains("thrown"));
        Assert.Contains(browser.Requests, address => address.EndsWith("missing.png", StringComparison.Ordinal));
    }

    /// <summary>Opens a report, checks what holds for every one, and returns the titles of its figures.</summary>
    private async Task<string[]> OpenAsync(int width = 1280, string folder = "")
    {
        var report = new Uri(Path.Combine(scratch[folder], "report.html"));
        await browser.OpenAsync(report, width);
        Assert.Empty(browser.Complaints);
        Assert.Equal([report.AbsoluteUri], browser.Requests);
        Assert.Equal(await CountAsync("figure"), await CountAsync("figure .chart > svg"));
        Assert.DoesNotMatch("undefined|NaN|null|false", await TextAsync());
        return await browser.EvaluateAsync<string[]>("[...document.querySelectorAll('figure h3')].map(title => title.textContent)");
    }

    /// <summary>Presses every Save SVG button, and returns the files in place of downloading them.</summary>
    private async Task<XDocument[]> SaveAllAsync() => Array.ConvertAll(
        await browser.EvaluateAsync<string[]>("""
            {
              const files = [];
              URL.createObjectURL = blob => files.push(blob.text());
              HTMLAnchorElement.prototype.click = () => {};
              document.querySelectorAll(".save").forEach(button => button.click());
              Promise.all(files);
            }
            """),
        XDocument.Parse);

    private Task<int> CountAsync(string selector) => browser.EvaluateAsync<int>($"document.querySelectorAll(\"{selector}\").length");

    private Task<string> TextAsync() => browser.EvaluateAsync<string>("document.body.innerText");
}
