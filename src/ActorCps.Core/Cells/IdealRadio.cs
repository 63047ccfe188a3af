using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>The paper's receiver. It hears no other cell and remembers nothing, so only a fault can make an upload fail.</summary>
internal sealed class IdealRadio(int devices, Radio radio, FaultPlan faults, string channelLabel) : CellRadio(radio, channelLabel)
{
    private readonly double[] gains = new double[devices];
    private readonly double[] rates = new double[devices];
    private double[]? trueRates;
    private int measuredRound;
    private long reportBlocks;

    public override ReadOnlySpan<double> Gains => gains;

    public override ReadOnlySpan<double> Rates => rates;

    public override void MeasureAhead(int round)
    {
        if (measuredRound == round)
        {
            return;
        }

        measuredRound = round;
        if (Radio.FleetGains is { } fill)
        {
            fill(round, gains);
        }
        else
        {
            DrawGains(round, gains, members: []);
        }

        Radio.BitsPerBlock(gains, rates);
    }

    public override void Estimate(int round, Offer[] offers, List<FaultEvent> log)
    {
        MeasureAhead(round);
        measuredRound = 0;
        trueRates = null;
        for (var device = 0; !faults.IsEmpty && device < gains.Length; device++)
        {
            var estimate = faults.Estimate(device, round, gains[device], log);
            if (estimate != gains[device])
            {
                trueRates ??= [.. rates];
                gains[device] = estimate;
                rates[device] = Radio.BitsPerBlock(estimate);
            }
        }
    }

    public override void NoteReport(int slot, long blocks) => reportBlocks += blocks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Reception Receive(Arrivals arrivals)
    {
        var sentBlocks = reportBlocks;
        reportBlocks = 0;
        foreach (var (grants, outcomes, _) in arrivals.Accounts)
        {
            for (var i = 0; i < grants.Length; i++)
            {
                sentBlocks += outcomes[i].WasSent() ? grants[i].Blocks : 0;
                if (trueRates is not null && outcomes[i] == Outcome.Delivered
                    && Radio.Blocks(grants[i].Offer.Bits, trueRates[grants[i].Offer.Device]) > grants[i].Blocks)
                {
                    outcomes[i] = Outcome.GrantTooSmall;
                }
            }
        }

        return new(sentBlocks * (Radio.PowerW * Radio.SlotS), Report: null, SinrCounts: []);
    }
}
