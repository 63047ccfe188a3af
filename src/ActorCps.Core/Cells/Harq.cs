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

    /// <summary>Draws what each attempt at one upload would come to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decoding Decode(in GrantedOffer grant, int round, double sinr)
    {
        var pieces = (grant.Offer.Bits + MostBits - 1) / MostBits;
        var bits = (double)grant.Offer.Bits / pieces;
        var symbols = grant.Blocks * radio.SymbolsPerBlock / pieces;
        var firstHeadroom = FiniteLength.Headroom(bits, symbols, sinr);
        var stream = terms.Random.For(grant.Offer.Item).At(grant.Offer.Device, round);
        long[] failures = [];
        for (var piece = 0L; piece < pieces; piece++)
        {
            // One draw serves all attempts, so a block that fails with more energy has failed with less.
            var draw = stream.Normal();
            for (var failed = 0; failed < terms.Attempts; failed++)
            {
                if (draw <= (failed == 0 ? firstHeadroom : FiniteLength.Headroom(bits, symbols, (failed + 1) * sinr)))
                {
                    break;
                }

                failures = failures.Length > 0 ? failures : new long[terms.Attempts];
                failures[failed]++;
            }
        }

        return new(grant.Blocks, pieces, failures);
    }

    /// <summary>
    /// Sends the failed blocks again, an attempt at a time and the smallest first. An upload whose next attempt does not fit is given up.
    /// </summary>
    /// <returns>For each upload, its outcome and the blocks that it has spent.</returns>
    public (Outcome Outcome, long Blocks)[] Retransmit(IReadOnlyList<Decoding> failed, long spareBlocks)
    {
        var results = failed.Select(upload => (Outcome: upload.IsLost ? Outcome.BlockError : Outcome.Delivered, Blocks: 0L)).ToArray();
        for (var attempt = 1; attempt < terms.Attempts; attempt++)
        {
            var due = failed.Select((upload, i) => (Blocks: upload.BlocksAfter(attempt), Upload: i)).Where(next => next.Blocks > 0);
            foreach (var (blocks, i) in due.Order())
            {
                need += blocks;
                if (results[i].Outcome == Outcome.RetransmissionNoRoom || blocks > spareBlocks)
                {
                    results[i].Outcome = Outcome.RetransmissionNoRoom;
                    continue;
                }

                spareBlocks -= blocks;
                results[i].Blocks += blocks;
            }
        }

        return results;
    }

    /// <summary>
    /// Outer-loop adaptation: a device's next margin. It moves by +d dB for a failure and −d·t/(1 − t) dB for a success, and for an
    /// upload of many transport blocks the mean of those. So the margin rests where the share t of first attempts fails.
    /// </summary>
    public double Adapt(double margin, in Decoding decoding)
    {
        var stepDb = StepDb * (((double)decoding.FirstFailures / decoding.Pieces) - terms.Target) / (1 - terms.Target);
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

/// <summary>What would become of one upload's transport blocks, given room for every attempt.</summary>
/// <param name="Blocks">The resource blocks of its first attempt.</param>
/// <param name="Pieces">How many transport blocks it has.</param>
/// <param name="Failures">How many of them fail at each attempt; empty if none does.</param>
internal readonly record struct Decoding(long Blocks, long Pieces, long[] Failures)
{
    public long FirstFailures => Failures.Length > 0 ? Failures[0] : 0;

    public bool IsLost => Failures is [.., > 0];

    /// <summary>The resource blocks of what is still missing after so many attempts.</summary>
    public long BlocksAfter(int attempts) => (long)Math.Ceiling((double)Blocks * Failures[attempts - 1] / Pieces);
}
