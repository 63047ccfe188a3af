using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The receiver of a network's cell, or of any cell with block errors. It sizes grants by the interference that it has seen and by a
/// margin for each device, and an upload then meets the true SINR. A bound's uploads all arrive.
/// </summary>
internal sealed class AdaptingRadio(RadioPlan plan, Roster roster) : CellRadio(plan.Radio, plan.ChannelLabel)
{
    private readonly Harq? harq = plan.Harq is null || plan.IsBound ? null : new(plan.Harq, plan.Radio);
    private readonly SeenInterference interference = new(plan.Network?.InterferenceMargin ?? 1, keepsPeaks: plan.Harq is null);
    private double[] gains = [];
    private double[] rates = [];
    private double[] signalsW = [];
    private double reportJoules;
    private (Offer[]? Offers, ServedDevice[]? Members, int[] Slots) slotted = (null, null, []);

    public override ReadOnlySpan<double> Gains => gains.AsSpan(0, roster.Members.Length);

    public override ReadOnlySpan<double> Rates => rates.AsSpan(0, roster.Members.Length);

    public override ReadOnlySpan<int> Slots => slotted.Slots;

    /// <summary>The noise and the interference that it expects on one block.</summary>
    public double FloorW => Radio.NoiseW + interference.ExpectedW;

    /// <summary>The blocks of the last round's retransmissions, for each of its first attempts.</summary>
    public double RetransmittedShare { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Estimate(int round, Offer[] offers, List<FaultEvent> log)
    {
        var members = roster.Members;
        if (gains.Length < members.Length)
        {
            Grow(members.Length + (members.Length / 8));
        }

        if (slotted.Offers != offers || slotted.Members != members)
        {
            slotted = (offers, members, roster.SlotsOf(offers));
        }

        DrawGains(round, gains.AsSpan(0, members.Length), members);
        var floorW = FloorW;
        var leastSinr = plan.Harq?.Link.LeastSinr ?? 0;
        for (var slot = 0; slot < members.Length; slot++)
        {
            ref readonly var member = ref members[slot];
            var fading = gains[slot];
            signalsW[slot] = fading * member.Coupling * member.PowerW;
            gains[slot] = (plan.Faults.IsEmpty ? fading : plan.Faults.Estimate(member.Device, round, fading, log)) * member.Coupling;

            // The margin has no say in who has a signal: a device that it silenced could never earn a smaller one.
            var sinr = gains[slot] * member.PowerW / floorW;
            rates[slot] = sinr < leastSinr ? sinr : Math.Max(sinr / member.Margin, leastSinr);
        }

        Radio.ToBitsPerBlock(rates.AsSpan(0, members.Length));
    }

    public override void NoteReport(int slot, long blocks) => reportJoules += JoulesOf(slot, blocks);

    public override int Reserve(int budget) => harq?.Reserve(budget) ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Reception Receive(Arrivals arrivals)
    {
        var tally = new Tally { Joules = reportJoules };
        reportJoules = 0;
        foreach (var account in arrivals.Accounts)
        {
            for (var i = 0; i < account.Grants.Length; i++)
            {
                if (account.Outcomes[i].WasSent())
                {
                    ReceiveOne(arrivals, account, i, tally);
                }
            }
        }

        Retransmit(arrivals.SpareBlocks, tally);
        harq?.CloseRound(isUsual: tally.Uploads > 0 && (interference.IsKnown || plan.Network is null));
        interference.Note(arrivals.InterferenceW);
        RetransmittedShare = tally.SentBlocks > 0 ? (double)tally.RetransmissionBlocks / tally.SentBlocks : 0;
        for (var i = 0; i < arrivals.Records?.Length; i++)
        {
            arrivals.Records[i] = arrivals.Records[i] with { PowerW = roster.Members[Slots[i]].PowerW };
        }

        return new(tally.Joules, tally.ToReport(roster.Members.Length, arrivals.InterferenceW), tally.SinrCounts);
    }

    public override void Save(BinaryWriter writer)
    {
        roster.Save(writer);
        interference.Save(writer);
        harq?.Save(writer);
        writer.Write(RetransmittedShare);
    }

    public override void Load(BinaryReader reader)
    {
        roster.Load(reader);
        interference.Load(reader);
        harq?.Load(reader);
        RetransmittedShare = reader.ReadDouble();
    }

    private void Grow(int slots)
    {
        gains = new double[slots];
        rates = new double[slots];
        signalsW = new double[slots];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReceiveOne(Arrivals arrivals, GroupAccount account, int place, Tally tally)
    {
        ref readonly var grant = ref account.Grants[place];
        var slot = slotted.Slots[grant.Position];
        var sinr = signalsW[slot] / (Radio.NoiseW + arrivals.InterferenceW);
        var hasArrived = account.Outcomes[place] == Outcome.Delivered;
        if (hasArrived && harq is not null)
        {
            var decoding = harq.Decode(grant, arrivals.Round, sinr);
            roster.Members[slot].Margin = harq.Adapt(roster.Members[slot].Margin, decoding);
            tally.FirstAttempts += decoding.Pieces;
            if (decoding.FirstFailures > 0)
            {
                tally.Failed.Add((decoding, account, place));
            }
        }
        else if (hasArrived && !plan.IsBound && !Carries(grant, sinr))
        {
            account.Outcomes[place] = Outcome.GrantTooSmall;
            tally.Undecoded++;
        }

        tally.Uploads++;
        tally.SentBlocks += grant.Blocks;
        tally.Joules += JoulesOf(slot, grant.Blocks);
        tally.SinrCounts[SinrHistogram.BinOf(sinr)]++;
        if (arrivals.Records is { } records)
        {
            records[grant.Position] = records[grant.Position] with { Sinr = sinr };
        }
    }

    private void Retransmit(long spareBlocks, Tally tally)
    {
        var results = harq?.Retransmit(tally.Failed.ConvertAll(upload => upload.Decoding), spareBlocks) ?? [];
        foreach (var ((_, account, place), (outcome, blocks)) in tally.Failed.Zip(results))
        {
            account.Outcomes[place] = outcome;
            tally.Undecoded += outcome.WasUndecoded() ? 1 : 0;
            tally.RetransmissionBlocks += blocks;
            tally.Joules += JoulesOf(slotted.Slots[account.Grants[place].Position], blocks);
        }
    }

    private double JoulesOf(int slot, long blocks) => blocks * roster.Members[slot].PowerW * Radio.SlotS;

    private bool Carries(in GrantedOffer grant, double sinr)
    {
        var rate = sinr;
        Radio.ToBitsPerBlock(new Span<double>(ref rate));
        return Radio.Blocks(grant.Offer.Bits, rate) <= grant.Blocks;
    }

    private sealed class Tally
    {
        public List<(Decoding Decoding, GroupAccount Account, int Place)> Failed { get; } = [];

        public int[] SinrCounts { get; } = new int[SinrHistogram.Bins];

        public int Uploads { get; set; }

        public int Undecoded { get; set; }

        public long SentBlocks { get; set; }

        public long RetransmissionBlocks { get; set; }

        public double Joules { get; set; }

        public long FirstAttempts { get; set; }

        public CellReport ToReport(int devices, double interferenceW) => new()
        {
            Devices = devices,
            Uploads = Uploads,
            Undecoded = Undecoded,
            FirstAttempts = FirstAttempts,
            FirstAttemptFailures = Failed.Sum(upload => upload.Decoding.FirstFailures),
            RetransmissionBlocks = RetransmissionBlocks,
            InterferenceW = interferenceW,
        };
    }
}
