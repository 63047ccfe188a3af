using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>Every device's channel in one round: as it is, and as the base station estimates it.</summary>
internal sealed class ChannelSurvey(RunPlan plan)
{
    private readonly double[] gains = new double[plan.Devices];
    private readonly double[] rates = new double[plan.Devices];
    private double[]? trueRates;
    private int measuredRound;

    /// <summary>The estimated gains.</summary>
    public ReadOnlySpan<double> Gains => gains;

    /// <summary>The estimated bits a block.</summary>
    public ReadOnlySpan<double> Rates => rates;

    /// <summary>Draws the true channels. It may be called ahead of the round, while the base station has nothing else to do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int round)
    {
        if (measuredRound == round)
        {
            return;
        }

        (measuredRound, trueRates) = (round, null);
        var (radio, gainOf) = (plan.Radio, plan.Radio.Gain);
        try
        {
            for (var device = 0; device < gains.Length; device++)
            {
                var gain = gains[device] = gainOf(device, round);
                if (!(gain >= 0 && gain <= double.MaxValue))
                {
                    throw NotAGain(device, gain);
                }
            }
        }
        catch (Exception error)
        {
            throw RunFailedException.Blame(plan.ChannelLabel, round, error);
        }

        for (var device = 0; device < gains.Length; device++)
        {
            rates[device] = radio.BitsPerBlock(gains[device]);
        }
    }

    /// <summary>Measures, and lets the faults blur the estimates.</summary>
    public void Estimate(int round, List<FaultEvent> log)
    {
        Measure(round);
        measuredRound = 0;
        for (var device = 0; !plan.Faults.IsEmpty && device < gains.Length; device++)
        {
            var estimate = plan.Faults.Estimate(device, round, gains[device], log);
            if (estimate != gains[device])
            {
                trueRates ??= [.. rates];
                (gains[device], rates[device]) = (estimate, plan.Radio.BitsPerBlock(estimate));
            }
        }
    }

    /// <summary>Whether the blocks hold the payload on the true channel.</summary>
    public bool Carries(in GrantedOffer grant) =>
        trueRates is null || Radio.Blocks(grant.Offer.Bits, trueRates[grant.Offer.Device]) <= grant.Blocks;

    private static InvalidOperationException NotAGain(int device, double gain) =>
        new($"the gain of device {device} is {ValueText.Format(gain)}; it must be finite and not negative.");
}
