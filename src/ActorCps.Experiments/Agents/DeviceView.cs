namespace ActorCps.Experiments;

/// <summary>
/// A round as an agent sees it: an entry a device, whatever the offers are. A device is shown by its offer of the most utility per
/// block, and its other offers follow that one in proportion. So the scores <c>utility / blocks</c> rank as <c>hybrid</c> does.
/// </summary>
internal sealed class DeviceView(int devices)
{
    private const int NoOffer = -1;

    private readonly int[] best = new int[devices];

    public void Observe(SchedulingRound round, OutgoingFrame frame)
    {
        var offers = round.OfferSpan;
        var counts = frame.Add<double>("offers", devices);
        counts.Clear();
        Array.Fill(best, NoOffer);
        for (var i = 0; i < offers.Length; i++)
        {
            var device = offers[i].Device;
            counts[device]++;
            if (best[device] == NoOffer || Ratio(offers[i]) > Ratio(offers[best[device]]))
            {
                best[device] = i;
            }
        }

        var utility = frame.Add<double>("utility", devices);
        var blocks = frame.Add<double>("blocks", devices);
        var bits = frame.Add<double>("bits", devices);
        var gain = frame.Add<double>("gain", devices);
        var age = frame.Add<double>("age", devices);
        var sinceGrant = frame.Add<double>("since_grant", devices);
        var averageBits = frame.Add<double>("average_bits", devices);
        for (var device = 0; device < devices; device++)
        {
            // One block for no offer, so that an agent can divide by it.
            var offer = best[device] == NoOffer ? default(PricedOffer) with { Blocks = 1 } : offers[best[device]];
            utility[device] = offer.Utility;
            blocks[device] = offer.Blocks;
            bits[device] = offer.Bits;
            gain[device] = offer.Gain;
            age[device] = round.Number - round.History.LastDelivered(device);
            sinceGrant[device] = round.Number - round.History.LastGranted(device);
            averageBits[device] = round.History.AverageBits(device);
        }
    }

    /// <summary>A score for each offer of the round that was observed last.</summary>
    public double[] ScoresOf(SchedulingRound round, ReadOnlySpan<double> byDevice)
    {
        var offers = round.OfferSpan;
        var scores = new double[offers.Length];
        for (var i = 0; i < offers.Length; i++)
        {
            var device = offers[i].Device;
            scores[i] = InProportion(byDevice[device], Ratio(offers[i]), Ratio(offers[best[device]]));
        }

        return scores;
    }

    private static double Ratio(in PricedOffer offer) => offer.Utility / offer.Blocks;

    /// <summary>A lesser offer ranks lower at either sign of the score.</summary>
    private static double InProportion(double score, double ratio, double bestRatio)
    {
        if (ratio == bestRatio)
        {
            return score;
        }

        if (score < 0)
        {
            return score * (bestRatio / ratio);
        }

        return ratio == 0 ? 0 : ratio * (score / bestRatio);
    }
}
