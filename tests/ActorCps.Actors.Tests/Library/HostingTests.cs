using ActorCps.Experiments;
using ActorCps.Hosting;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorCps.Actors.Tests;

public sealed class HostingTests
{
    [Fact]
    public async Task A_run_in_our_own_actor_system_has_the_usual_fingerprint()
    {
        const string Hocon = "actorcps.compute-dispatcher.executor = default-executor";
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddAkka("plant", akka => akka.AddHocon(Hocon, HoconAddMode.Prepend)).AddActorCps();
        using var host = builder.Build();
        await host.StartAsync();
        var scenario = new Scenario("two-sensors");

        var hosted = await Experiment.RunAsync(scenario, new() { Host = host.Services.GetRequiredService<RunHost>() });

        Assert.Equal((await Experiment.RunAsync(scenario)).Runs[0].Fingerprint, hosted.Runs[0].Fingerprint);
        await host.StopAsync();
    }
}
