using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace ActorCps.Actors;

/// <summary>The HOCON of config/akka, and the names in it.</summary>
internal static class AkkaSettings
{
    public const string SystemName = "actorcps";
    private const string ComputeDispatcher = "actorcps.compute-dispatcher";
    private const string DeviceDispatcher = "actorcps.device-dispatcher";
    private const string DeviceMailbox = "actorcps.device-mailbox";

    public static Config Dispatchers { get; } = Load("dispatchers.conf");

    public static Config Local => Environment.GetEnvironmentVariable("ACTORCPS_AKKA_LOG") is { Length: > 0 } level
        ? ConfigurationFactory.ParseString($"akka.loglevel = {level}\nakka.stdout-loglevel = {level}").WithFallback(Dispatchers)
        : Load("quiet.conf").WithFallback(Dispatchers);

    /// <summary>Reads the user's HOCON, which goes before ours.</summary>
    /// <exception cref="InputException">It is no HOCON.</exception>
    public static Config ParseOverrides(string? hocon)
    {
        if (string.IsNullOrWhiteSpace(hocon))
        {
            return Config.Empty;
        }

        try
        {
            var overrides = ConfigurationFactory.ParseString(hocon);
            if (overrides.HasPath("akka") || overrides.HasPath("actorcps"))
            {
                return overrides;
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException($"The Akka settings are not valid HOCON: {error.Message}");
        }

        throw new InputException("The Akka settings have nothing under akka or actorcps. Give each key its whole path.");
    }

    /// <summary>Starts a system. Akka would read our dispatchers' settings only in a run, so they are tried now.</summary>
    /// <exception cref="InputException">It cannot start with the user's settings.</exception>
    public static ActorSystem StartSystem(Config overrides, Func<ActorSystem> create)
    {
        var system = Applying(overrides, create);
        try
        {
            if (!overrides.IsEmpty)
            {
                Applying(overrides, system.ComputeThreads);
                Applying(overrides, () => system.Dispatchers.Lookup(DeviceDispatcher));
                Applying(overrides, () => system.Mailboxes.Lookup(DeviceMailbox));
            }

            return system;
        }
        catch (InputException)
        {
            _ = system.Terminate();
            throw;
        }
    }

    /// <summary>Starts something that reads the settings, and blames a failure on the user's own if there are any.</summary>
    public static T Applying<T>(Config overrides, Func<T> start)
    {
        try
        {
            return start();
        }
        catch (Exception error) when (!overrides.IsEmpty && error is not InputException)
        {
            throw new InputException($"Akka cannot start with your settings: {error.GetBaseException().Message}");
        }
    }

    public static Config Load(string name)
    {
        using var reader = new StreamReader(typeof(AkkaSettings).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }

    public static MessageDispatcher ComputeThreads(this ActorSystem system) => system.Dispatchers.Lookup(ComputeDispatcher);

    public static Props OnComputeThreads(this Props props) => props.WithDispatcher(ComputeDispatcher);

    public static Props OnItsOwnThread(this Props props) => props.WithDispatcher("actorcps.relay-dispatcher");

    public static Props OnParentsThread(this Props props) =>
        props.WithDispatcher(DeviceDispatcher).WithMailbox(DeviceMailbox);

    /// <summary>Props without the expression trees and reflection of <c>Props.Create</c>, which cost more than a round does.</summary>
    public static Props PropsOf<TActor>(Func<TActor> create)
        where TActor : ActorBase => Props.CreateBy(new Producer(create, typeof(TActor)));

    private sealed class Producer(Func<ActorBase> create, Type type) : IIndirectActorProducer
    {
        public Type ActorType => type;

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
        }
    }
}
