using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// One base station's transport blocks. An upload is cut into equal ones, and each fails by <see cref="FiniteLength"/>. One that fails is
/// sent again in the same round, and Chase combining adds the attempts' SINRs. Those blocks come from a reserve that is kept from the
/// policy, and from whatever the policy has left.
/// </summary>
internal sealed class Harq(HarqTerms terms, Radio radio)
{
    /// <summary>The largest code block of 5G's LDPC code.</summary>
    private const long MostBits = 8448;

    private const double StepDb = 0.5;

    /// <summary>20 dB either way. A device that is strong enough for the top MCS would otherwise run on for ever.</summary>
    private const double MostMargin = 100;

    /// <summary>The weight of the latest round in what is known of the need for retransmissions.</summary>
    private const double Recency = 0.1;

    private double meanNeed = terms.Attempts > 1 ? terms.Target * radio.Budget : 0;
    private double needVariance;
    private long need;

    /// <summary>The usual need and one standard deviation, but no more than half.</summary>
    public int Reserve(int budget) => (int)Math.Min(budget / 2, Math.Round(meanNeed + Math.Sqrt(needVariance)));

    /// <summary>Decodes one upload, and takes its retransmissions from the spare blocks. If those are too few, it takes none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decoding Decode(in GrantedOffer grant, int round, double sinr, long spareBlocks)
    {
        var pieces = (grant.Offer.Bits + MostBits - 1) / MostBits;
        var bits = (double)grant.Offer.Bits / pieces;
        var symbols = grant.Blocks * radio.SymbolsPerBlock / pieces;
        var firstHeadroom = FiniteLength.Headroom(bits, symbols, sinr);
        var stream = terms.Random.For(grant.Offer.Item).At(grant.Offer.Device, round);
        long failures = 0, repeats = 0;
        var isLost = false;
        for (var piece = 0L; piece < pieces; piece++)
        {
            // One draw serves all attempts, so a block that fails with more energy has failed with less.
            var draw = stream.Normal();
            var fails = draw > firstHeadroom;
            failures += fails ? 1 : 0;
            for (var attempt = 2; fails && attempt <= terms.Attempts; attempt++)
            {
                repeats++;
                fails = draw > FiniteLength.Headroom(bits, symbols, attempt * sinr);
            }

            isLost |= fails;
        }

        var blocks = (long)Math.Ceiling((double)grant.Blocks * repeats / pieces);
        need += blocks;
        if (blocks > spareBlocks)
        {
            return new(Outcome.RetransmissionNoRoom, pieces, failures, RetransmissionBlocks: 0);
        }

        return new(isLost ? Outcome.BlockError : Outcome.Delivered, pieces, failures, blocks);
    }

    /// <summary>
    /// Outer-loop adaptation: a device's next margin. It moves by +d dB for a failure and −d·t/(1 − t) dB for a success, and for an
    /// upload of many transport blocks the mean of those. So the margin rests where the share t of first attempts fails.
    /// </summary>
    public double Adapt(double margin, in Decoding decoding)
    {
        var stepDb = StepDb * (((double)decoding.Failures / decoding.Pieces) - terms.Target) / (1 - terms.Target);
        return Math.Clamp(margin * PortableMath.FromDecibels(stepDb), 1 / MostMargin, MostMargin);
    }

    /// <param name="isUsual">False for a round that says nothing of the next.</param>
    public void CloseRound(bool isUsual)
    {
        if (isUsual)
        {
            var surprise = need - meanNeed;
            meanNeed += Recency * surprise;
            needVariance = (1 - Recency) * (needVariance + (Recency * surprise * surprise));
        }

        need = 0;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(meanNeed);
        writer.Write(needVariance);
    }

    public void Load(BinaryReader reader)
    {
        meanNeed = reader.ReadDouble();
        needVariance = reader.ReadDouble();
    }
}

/// <summary>The values of a run's keys for transport blocks, with their randomness.</summary>
internal sealed record HarqTerms(McsLink Link, int Attempts, double Target, RandomSource Random)
{
    /// <summary>Null for a link without block errors.</summary>
    public static HarqTerms? Of(RunContext context, Radio radio) => radio.Link is McsLink link
        ? new(link, context.Get(McsLink.Attempts), context.Get(McsLink.Target), context.Random.For("block errors"))
        : null;
}

/// <summary>What became of one upload's transport blocks.</summary>
/// <param name="Outcome">Its outcome.</param>
/// <param name="Pieces">How many it had.</param>
/// <param name="Failures">How many failed their first attempt.</param>
/// <param name="RetransmissionBlocks">The resource blocks spent on those.</param>
internal readonly record struct Decoding(Outcome Outcome, long Pieces, long Failures, long RetransmissionBlocks);
