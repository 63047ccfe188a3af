using Akka.Actor;
using Akka.Configuration;

namespace ActorCps.Actors;

/// <summary>The HOCON of config/akka, and the names in it.</summary>
internal static class AkkaSettings
{
    public const string SystemName = "actorcps";

    public static Config Dispatchers { get; } = Load("dispatchers.conf");

    public static Config Local => Environment.GetEnvironmentVariable("ACTORCPS_AKKA_LOG") is { Length: > 0 } level
        ? ConfigurationFactory.ParseString($"akka.loglevel = {level}\nakka.stdout-loglevel = {level}").WithFallback(Dispatchers)
        : Load("quiet.conf").WithFallback(Dispatchers);

    public static Config Load(string name)
    {
        using var reader = new StreamReader(typeof(AkkaSettings).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }

    public static Props OnComputeThreads(this Props props) => props.WithDispatcher("actorcps.compute-dispatcher");

    public static Props OnParentsThread(this Props props) =>
        props.WithDispatcher("actorcps.device-dispatcher").WithMailbox("actorcps.device-mailbox");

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
