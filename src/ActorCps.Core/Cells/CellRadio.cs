using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// A base station's receiver: what it expects of its devices' channels before it grants, and what it makes of their uploads after.
/// Each device that it serves has a <b>slot</b> in its tables.
/// </summary>
internal abstract class CellRadio(Radio radio, string channelLabel)
{
    /// <summary>The estimated gains, by slot.</summary>
    public abstract ReadOnlySpan<double> Gains { get; }

    /// <summary>The estimated bits a block, by slot.</summary>
    public abstract ReadOnlySpan<double> Rates { get; }

    /// <summary>The slot of each of the round's offers; empty if every device's slot is its number.</summary>
    public virtual ReadOnlySpan<int> Slots => [];

    protected Radio Radio => radio;

    public int SlotOf(ReadOnlySpan<Offer> offers, int position) => Slots.IsEmpty ? offers[position].Device : Slots[position];

    /// <summary>
    /// Does some of the work of <see cref="Estimate"/> while the base station has nothing else to do. It overwrites <see cref="Gains"/> and
    /// <see cref="Rates"/>, and leaves what <see cref="Receive"/> needs of the round before.
    /// </summary>
    public virtual void MeasureAhead(int round)
    {
    }

    /// <summary>Draws the round's channels, and lets the faults blur the estimates.</summary>
    public abstract void Estimate(int round, Offer[] offers, List<FaultEvent> log);

    /// <summary>A device has spent energy on a charged report.</summary>
    public abstract void NoteReport(int slot, long blocks);

    /// <summary>How many of these blocks to keep from the policy, for retransmissions.</summary>
    public virtual int Reserve(int budget) => 0;

    /// <summary>Strikes out the uploads that it cannot make out.</summary>
    public abstract Reception Receive(Arrivals arrivals);

    public virtual void Save(BinaryWriter writer)
    {
    }

    public virtual void Load(BinaryReader reader)
    {
    }

    /// <summary>Asks the channel model for each slot's gain, and blames it for what goes wrong.</summary>
    /// <param name="round">The round.</param>
    /// <param name="gains">Takes them.</param>
    /// <param name="members">Who has each slot; empty if a slot is its device's number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void DrawGains(int round, Span<double> gains, ReadOnlySpan<ServedDevice> members)
    {
        var gainOf = radio.Gain;
        try
        {
            for (var slot = 0; slot < gains.Length; slot++)
            {
                var device = members.IsEmpty ? slot : members[slot].Device;
                var gain = gainOf(device, round);
                gains[slot] = gain;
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

    private static InvalidOperationException NotAGain(int device, double gain) =>
        new($"the gain of device {device} is {ValueText.Format(gain)}; it must be finite and not negative.");
}

/// <summary>What reaches a base station in one round.</summary>
/// <param name="Round">The round.</param>
/// <param name="Accounts">Its grants, with the outcomes that they have had so far.</param>
/// <param name="SpareBlocks">What is left of its budget.</param>
/// <param name="InterferenceW">What it hears of other cells on one block.</param>
/// <param name="Records">The round's offers, to which the receiver adds what it knows; null if they are not traced.</param>
internal sealed record Arrivals(int Round, GroupAccount[] Accounts, long SpareBlocks, double InterferenceW, OfferRecord[]? Records);

/// <summary>What a round's uploads came to at the receiver.</summary>
/// <param name="EnergyJ">What their devices spent, with the reports.</param>
/// <param name="Report">The receiver's part of the cell's report; null from one that has nothing to tell.</param>
/// <param name="SinrCounts">A <see cref="SinrHistogram"/>, where there is a report.</param>
internal sealed record Reception(double EnergyJ, CellReport? Report, int[] SinrCounts);
