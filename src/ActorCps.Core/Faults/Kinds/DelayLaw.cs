namespace ActorCps;

/// <summary>The delay of a fault: fixed, or exponential with that mean.</summary>
internal sealed class DelayLaw(FaultScope scope)
{
    private readonly double meanS = scope.Get(FaultKeys.Delay);
    private readonly bool isExponential = scope.Get(FaultKeys.Distribution) == "exponential";

    public double Draw(ref RandomStream stream) => isExponential ? meanS * stream.Exponential() : meanS;
}
