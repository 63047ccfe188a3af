namespace ActorCps.Applications;

/// <summary>An optimiser as a scenario names it.</summary>
/// <param name="Name">"momentum", "adam", or "average", which takes the whole step that it is given and remembers nothing.</param>
/// <param name="Rate">The learning rate.</param>
/// <param name="Momentum">The momentum, or Adam's β₁.</param>
internal sealed record OptimiserChoice(string Name, double Rate, double Momentum)
{
    public Optimiser Create(int paddedLength) => Name switch
    {
        "adam" => new Adam(paddedLength, (float)Rate, (float)Momentum),
        "average" => new Momentum(paddedLength, rate: 1, momentum: 0),
        _ => new Momentum(paddedLength, (float)Rate, (float)Momentum),
    };
}
