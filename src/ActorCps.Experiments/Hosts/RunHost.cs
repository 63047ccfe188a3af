using ActorCps.Actors;
using Akka.Actor;
using Akka.Configuration;

namespace ActorCps.Experiments;

/// <summary>
/// Where the actors of runs live: give it as <see cref="RunOptions.Host"/>. It serves any number of experiments, until it is
/// disposed of. No result depends on it.
/// </summary>
public abstract class RunHost : IAsyncDisposable, IDisposable
{
    private protected RunHost()
    {
    }

    /// <summary>On a cluster, how many workers this machine holds; null if the devices are in this process.</summary>
    internal virtual int? LocalWorkers => null;

    internal virtual int LeastGroups => GroupLayout.UsualLeastGroups;

    /// <summary>What it spreads over its nodes; null if it has only this one.</summary>
    internal virtual Spread? Spread => null;

    /// <summary>An actor system of its own in this process. It starts at once, in the background.</summary>
    /// <param name="hocon">Akka settings that go before ours.</param>
    /// <exception cref="InputException">The settings are no HOCON.</exception>
    public static RunHost Local(string? hocon = null)
    {
        var overrides = hocon is null ? null : AkkaSettings.ParseOverrides(hocon);
        return new ProcessHost(Task.Run(() => Emulator.StartLocal(overrides ?? Config.Empty)));
    }

    /// <summary>
    /// An actor system of yours, whose own settings go before ours under the path <c>actorcps</c>. Runs stay in this process, and leave no
    /// actors behind. Disposing of the host does not end the system.
    /// </summary>
    public static RunHost In(ActorSystem system) => new ProcessHost(Task.FromResult<Emulator>(new GuestEmulator(system)));

    /// <summary>This process as the operator of a cluster. It starts to listen when a scenario has been found sound.</summary>
    /// <exception cref="InputException">An address, the certificates or the settings cannot be used.</exception>
    public static RunHost Cluster(ClusterOptions options) => new ClusterHost(options);

    /// <summary>Ends its actor system. On a cluster, it first tells the other nodes that the runs are over.</summary>
    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose()
    {
        Task.Run(() => StopAsync().AsTask()).GetAwaiter().GetResult();
        GC.SuppressFinalize(this);
    }

    /// <summary>The emulator, started if need be.</summary>
    internal abstract Task<Emulator> StartAsync(CancellationToken cancel);

    internal virtual void Announce(NodeEvent happened)
    {
    }

    /// <summary>The work is unfinished, and its command will be started again.</summary>
    internal virtual void KeepWorkers()
    {
    }

    private protected abstract ValueTask StopAsync();

    private sealed class ProcessHost(Task<Emulator> emulator) : RunHost
    {
        internal override Task<Emulator> StartAsync(CancellationToken cancel) => emulator;

        private protected override async ValueTask StopAsync()
        {
            await ((Task)emulator).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (emulator.IsCompletedSuccessfully)
            {
                await emulator.Result.DisposeAsync();
            }
        }
    }
}
