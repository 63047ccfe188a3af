using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>Every device's channel in one round: as it is, and as the base station estimates it.</summary>
internal sealed class ChannelSurvey(int devices, Radio radio, FaultPlan faults, string channelLabel)
{
    private readonly double[] gains = new double[devices];
    private readonly double[] rates = new double[devices];
    private double[]? trueRates;
    private int measuredRound;

    /// <summary>The estimated gains.</summary>
    public ReadOnlySpan<double> Gains => gains;

    /// <summary>The estimated bits a block.</summary>
    public ReadOnlySpan<double> Rates => rates;

    /// <summary>Draws the true channels. It may be called ahead of the round, while the base station has nothing else to do.</summary>
    public void Measure(int round)
    {
        if (measuredRound == round)
        {
            return;
        }

        measuredRound = round;
        trueRates = null;
        (radio.FleetGains ?? AskEachDevice)(round, gains);
        radio.BitsPerBlock(gains, rates);
    }

    /// <summary>Measures, and lets the faults blur the estimates.</summary>
    public void Estimate(int round, List<FaultEvent> log)
    {
        Measure(round);
        measuredRound = 0;
        for (var device = 0; !faults.IsEmpty && device < gains.Length; device++)
        {
            var estimate = faults.Estimate(device, round, gains[device], log);
            if (estimate != gains[device])
            {
                trueRates ??= [.. rates];
                gains[device] = estimate;
                rates[device] = radio.BitsPerBlock(estimate);
            }
        }
    }

    /// <summary>Whether the blocks hold the payload on the true channel.</summary>
    public bool Carries(in GrantedOffer grant) =>
        trueRates is null || Radio.Blocks(grant.Offer.Bits, trueRates[grant.Offer.Device]) <= grant.Blocks;

    private static InvalidOperationException NotAGain(int device, double gain) =>
        new($"the gain of device {device} is {ValueText.Format(gain)}; it must be finite and not negative.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AskEachDevice(int round, Span<double> byDevice)
    {
        var gainOf = radio.Gain;
        try
        {
            for (var device = 0; device < byDevice.Length; device++)
            {
                var gain = gainOf(device, round);
                byDevice[device] = gain;
                if (!(gain >= 0 && gain <= double.MaxValue))
                {
                    throw NotAGain(device, gain);
                }
            }
        }
        catch (Exception error)
        {
            throw RunFailedException.Blame(channelLabel, round, error);
        }
    }
}
