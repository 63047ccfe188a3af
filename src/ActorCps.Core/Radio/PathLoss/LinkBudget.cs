namespace ActorCps;

/// <summary>Real losses need real powers, in place of the paper's watt of signal over a watt of noise.</summary>
internal static class LinkBudget
{
    /// <summary>23 dBm, shared among the 15 RBs of a 3 MHz carrier.</summary>
    public const double WattsPerBlock = 0.2 / 15;
    private const double ThermalDbwPerHz = -174 - 30;
    private const double NoiseFigureDb = 5;

    public static void Derive(RunContext context)
    {
        context.Derive(RadioKeys.Power, WattsPerBlock);
        context.Derive(RadioKeys.Noise, PortableMath.FromDecibels(ThermalDbwPerHz + NoiseFigureDb) * context.Get(RadioKeys.Bandwidth));
    }
}
