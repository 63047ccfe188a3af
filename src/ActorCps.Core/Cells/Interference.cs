using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// What cells hear of one another. Blocks hop in frequency, so a cell hears each sender of another in proportion to the share of the
/// round's blocks that it used, at its large-scale gain. Retransmissions depend on the interference in turn, so they count at their
/// share of the round before.
/// </summary>
internal static class Interference
{
    /// <summary>What one cell's senders add on one block of each cell, in watts; nothing on its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Caused(RadioPlan plan, int cell, Roster roster, AdaptingRadio radio, GroupAccount[] accounts)
    {
        var caused = new float[plan.Cells];
        var slots = radio.Slots;
        var sentBlocks = 0L;
        foreach (var (grants, outcomes, _) in plan.IsBound ? [] : accounts)
        {
            for (var i = 0; i < grants.Length; i++)
            {
                if (outcomes[i].WasSent())
                {
                    ref readonly var sender = ref roster.Members[slots[grants[i].Position]];
                    AddScaled(caused, sender.Couplings, (float)(sender.PowerW * grants[i].Blocks));
                    sentBlocks += grants[i].Blocks;
                }
            }
        }

        var scale = sentBlocks == 0 ? 0 : Math.Min((1 + radio.RetransmittedShare) / plan.Radio.Budget, 1.0 / sentBlocks);
        for (var other = 0; other < caused.Length; other++)
        {
            caused[other] = other == cell ? 0 : (float)(caused[other] * scale);
        }

        return caused;
    }

    /// <summary>What each cell hears of all others.</summary>
    public static double[] Heard(IEnumerable<float[]> causedByCell, int cells)
    {
        var heard = new double[cells];
        foreach (var caused in causedByCell)
        {
            for (var cell = 0; cell < cells; cell++)
            {
                heard[cell] += caused[cell];
            }
        }

        return heard;
    }

    /// <summary>Each cell has a lane of its own, so the width of a vector changes no bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<float> sums, ReadOnlySpan<float> terms, float factor)
    {
        var i = 0;
        for (; i + Vector<float>.Count <= sums.Length; i += Vector<float>.Count)
        {
            (new Vector<float>(sums[i..]) + (new Vector<float>(terms[i..]) * factor)).CopyTo(sums[i..]);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }
}
