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

            // A margin alone never silences a device, which could then never earn a smaller one.
            var sinr = gains[slot] * member.PowerW / floorW;
            rates[slot] = Math.Max(sinr / member.Margin, Math.Min(sinr, leastSinr));
        }

        Radio.ToBitsPerBlock(rates.AsSpan(0, members.Length));
    }

    public override int Reserve(int budget) => harq?.Reserve(budget) ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Reception Receive(Arrivals arrivals)
    {
        var tally = new Tally { Joules = arrivals.ReportBlocks * Radio.PowerW * Radio.SlotS };
        var places = arrivals.Accounts.Sum(account => account.Grants.Length);

        // Those who come first have the first claim on the spare blocks, so each round starts somewhere else.
        var start = plan.Harq?.Random.At(0, arrivals.Round).Next(Math.Max(1, places)) ?? 0;
        ReceiveRange(arrivals, start, places, tally);
        ReceiveRange(arrivals, 0, start, tally);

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

    /// <summary>Receives the grants from one place up to another, counted through all accounts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReceiveRange(Arrivals arrivals, int start, int end, Tally tally)
    {
        var before = 0;
        foreach (var (grants, outcomes, _) in arrivals.Accounts)
        {
            for (var i = Math.Max(0, start - before); i < Math.Min(grants.Length, end - before); i++)
            {
                if (outcomes[i].WasSent())
                {
                    outcomes[i] = ReceiveOne(arrivals, grants[i], outcomes[i], tally);
                }
            }

            before += grants.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome ReceiveOne(Arrivals arrivals, in GrantedOffer grant, Outcome outcome, Tally tally)
    {
        var slot = slotted.Slots[grant.Position];
        var sinr = signalsW[slot] / (Radio.NoiseW + arrivals.InterferenceW);
        var blocks = grant.Blocks;
        if (outcome == Outcome.Delivered && harq is not null)
        {
            var decoding = harq.Decode(grant, arrivals.Round, sinr, arrivals.SpareBlocks - tally.RetransmissionBlocks);
            roster.Members[slot].Margin = harq.Adapt(roster.Members[slot].Margin, decoding);
            tally.Add(decoding);
            outcome = decoding.Outcome;
            blocks += decoding.RetransmissionBlocks;
        }
        else if (outcome == Outcome.Delivered && !plan.IsBound && !Carries(grant, sinr))
        {
            outcome = Outcome.GrantTooSmall;
        }

        tally.Uploads++;
        tally.Undecoded += outcome.WasUndecoded() ? 1 : 0;
        tally.SentBlocks += grant.Blocks;
        tally.Joules += blocks * roster.Members[slot].PowerW * Radio.SlotS;
        tally.SinrCounts[SinrHistogram.BinOf(sinr)]++;
        if (arrivals.Records is { } records)
        {
            records[grant.Position] = records[grant.Position] with { Sinr = sinr };
        }

        return outcome;
    }

    private bool Carries(in GrantedOffer grant, double sinr)
    {
        var rate = sinr;
        Radio.ToBitsPerBlock(new Span<double>(ref rate));
        return Radio.Blocks(grant.Offer.Bits, rate) <= grant.Blocks;
    }

    private sealed class Tally
    {
        private long firstAttempts;
        private long failures;

        public int[] SinrCounts { get; } = new int[SinrHistogram.Bins];

        public int Uploads { get; set; }

        public int Undecoded { get; set; }

        public long SentBlocks { get; set; }

        public long RetransmissionBlocks { get; private set; }

        public double Joules { get; set; }

        public void Add(in Decoding decoding)
        {
            firstAttempts += decoding.Pieces;
            failures += decoding.Failures;
            RetransmissionBlocks += decoding.RetransmissionBlocks;
        }

        public CellReport ToReport(int devices, double interferenceW) => new()
        {
            Devices = devices,
            Uploads = Uploads,
            Undecoded = Undecoded,
            FirstAttempts = firstAttempts,
            FirstAttemptFailures = failures,
            RetransmissionBlocks = RetransmissionBlocks,
            InterferenceW = interferenceW,
        };
    }
}
