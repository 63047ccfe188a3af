namespace ActorCps.Applications;

/// <summary>Sizes past which a model is refused before any memory is taken.</summary>
internal static class ModelLimits
{
    public const int Weights = 50_000_000;
    public const long FleetWeights = 4_000_000_000;
    public const int HiddenLayers = 100;
}
