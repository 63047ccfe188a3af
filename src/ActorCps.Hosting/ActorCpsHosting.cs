using ActorCps.Experiments;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorCps.Hosting;

/// <summary>Adds ActorCps to an application that starts its actor system with Akka.Hosting.</summary>
public static class ActorCpsHosting
{
    /// <summary>
    /// Registers a <see cref="RunHost"/> in the actor system of <c>AddAkka</c>, to give as <see cref="RunOptions.Host"/>. The HOCON
    /// of that system goes before ours.
    /// </summary>
    public static IServiceCollection AddActorCps(this IServiceCollection services)
    {
        services.TryAddSingleton(provider => RunHost.In(provider.GetRequiredService<ActorSystem>()));
        return services;
    }
}
