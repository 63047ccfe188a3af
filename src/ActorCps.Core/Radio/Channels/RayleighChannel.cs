using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>The paper's channel as printed: g = |h|, so g itself is Rayleigh, by default with scale 1.</summary>
internal sealed class RayleighChannel() : ChannelModel("rayleigh", "The gain itself is Rayleigh with scale 1, as the paper prints it")
{
    public override IReadOnlyList<Setting> Settings => [Fading.Power, Fading.Correlation];

    public override ChannelGain Prepare(RunContext context)
    {
        var squared = Fading.SquaredMagnitude(context, k: 0);
        return (device, round) => Math.Sqrt(squared(device, round));
    }

    internal override FleetGains? PrepareFleet(RunContext context)
    {
        var random = Fading.Source(context);
        var power = Fading.MeanPower(context);
        return context.Get(Fading.Correlation) > 0 ? null : (round, gains) => Fill(random, power, round, gains);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(RandomSource random, double power, int round, Span<double> gains)
    {
        random.FillExponential(round, gains);
        for (; gains.Length >= Vector<double>.Count; gains = gains[Vector<double>.Count..])
        {
            Vector.SquareRoot(power * new Vector<double>(gains)).CopyTo(gains);
        }

        foreach (ref var gain in gains)
        {
            gain = Math.Sqrt(power * gain);
        }
    }
}
