using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The engine's rules around an <see cref="OperatorSide"/>: it hands over deliveries, writes receipts, and keeps the history
/// of service and the fingerprint.
/// </summary>
internal sealed class OperatorRules(OperatorPlan plan)
{
    private readonly Fingerprint fingerprint = new();

    private readonly Effect[] effects = new Effect[plan.Workload.Actuation is null ? 0 : plan.Layout.Devices];

    /// <summary>Checkpoints hold it whenever the defence is on, even where it is not used.</summary>
    private readonly Reputation? reputation = plan.DiscountsLiars ? new(plan.Layout.Devices) : null;

    public OperatorSide Side { get; } = plan.Workload.CreateOperator();

    /// <summary>The receipts that go out with the next round, by device.</summary>
    public ReceiptEntry[] Receipts { get; set; } = [];

    public ServiceHistory History { get; } = new(plan.Layout.Devices);

    /// <summary>It is saved apart from the rest, since the base stations start from it too.</summary>
    public CellDirectory Directory { get; init; } = new(network: null);

    public double[]? Trust => Defence?.Factors();

    /// <summary>Where the operator estimates the utilities itself, nobody reports, and so nobody can lie.</summary>
    private Reputation? Defence => plan.Workload.Flow == UtilityFlow.Reported ? reputation : null;

    /// <param name="round">The round.</param>
    /// <param name="byCell">Each cell's eligible offers.</param>
    /// <param name="budgets">What each has to give.</param>
    public JointQuote Join(int round, PricedOffer[][] byCell, int[] budgets) =>
        new(byCell, budgets, round, History, plan.Terms, Directory.CellOf);

    /// <summary>
    /// Hands over a round's deliveries. It writes the operator's verdicts into the outcomes that it is given.
    /// The round must be reported before the next is taken.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TakenRound Take(int round, CellAccount[] cells)
    {
        var account = CellMerge.Accounts(cells, Directory.CellOf, plan.Layout);
        var (_, groups, offers, _) = account;
        var receipts = new List<ReceiptEntry>();
        var delivered = 0;
        var utility = 0.0;
        var bits = 0L;
        for (var group = 0; group < groups.Length; group++)
        {
            var (grants, outcomes, payloads) = groups[group];
            for (var i = 0; i < grants.Length; i++)
            {
                ref readonly var grant = ref grants[i];
                if (outcomes[i] == Outcome.Delivered && Accept(round, grant.Offer, payloads[i]))
                {
                    delivered++;
                    utility += grant.Offer.Utility;
                    bits += grant.Offer.Bits;
                }
                else if (outcomes[i] == Outcome.Delivered)
                {
                    outcomes[i] = Outcome.Rejected;
                }
                else if (outcomes[i] == Outcome.DeviceBusy)
                {
                    Side.Postpone(grant.Offer.Device, BitConverter.ToInt32(payloads[i]));
                }
                else
                {
                    Side.Miss(grant.Offer.Device);
                }

                if (plan.Workload.DevicesKeepState && outcomes[i].WasSent())
                {
                    receipts.Add(new(grant.Offer.Device, grant.Offer.Item, round, outcomes[i] == Outcome.Delivered));
                }

                if (offers is not null)
                {
                    offers[grant.Position] = offers[grant.Position] with { Outcome = outcomes[i], FirstBlock = grant.FirstBlock };
                }
            }
        }

        Receipts = [.. receipts];
        Directory.Close(cells);
        History.Add(round, groups);
        Defence?.CloseRound();
        return new(round, account, (delivered, utility, bits));
    }

    /// <summary>The commands of the round that was taken last, by group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[][] Commands(int round)
    {
        var size = plan.Workload.Actuation!.CommandBytes;
        var byGroup = new byte[plan.Layout.Count][];
        for (var group = 0; group < byGroup.Length; group++)
        {
            var first = plan.Layout.FirstOf(group);
            var count = plan.Layout.FirstOf(group + 1) - first;
            byGroup[group] = new byte[count * size];
            for (var i = 0; i < count; i++)
            {
                Side.Command(round, first + i, byGroup[group].AsSpan(i * size, size));
            }
        }

        return byGroup;
    }

    /// <summary>Hands over what the commands came to, and returns the round with the faults that struck them.</summary>
    public TakenRound Observe(TakenRound taken, Effect[][] byGroup, FaultEvent[] faults)
    {
        for (var group = 0; group < byGroup.Length; group++)
        {
            byGroup[group].CopyTo(effects, plan.Layout.FirstOf(group));
        }

        Side.Observe(taken.Round, effects);
        return taken with { Account = taken.Account with { Faults = FaultOrder.Sort([.. taken.Account.Faults, .. faults]) } };
    }

    /// <summary>Measures the goal of the round that was taken last, and extends the fingerprint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoundReport Report(TakenRound taken, Func<RoundResult>? measureLater = null, RoundDetail detail = default)
    {
        var account = taken.Account;
        foreach (var (grants, outcomes, _) in account.Groups)
        {
            for (var i = 0; i < grants.Length; i++)
            {
                fingerprint.Add(grants[i], outcomes[i]);
            }
        }

        var (fairness, meanAge, starved) = History.Measure(taken.Round);
        var result = Measure(taken.Round, measureLater);
        var hasLoops = effects.Length > 0;
        return new RoundReport
        {
            Round = taken.Round,
            Result = result,
            MeasureNames = plan.Measures,
            Uplink = account.Totals with { Fairness = fairness, MeanAge = meanAge, Starved = starved },
            Delivered = taken.Accepted.Count,
            Utility = taken.Accepted.Utility,
            Bits = taken.Accepted.Bits,
            Hash = fingerprint.CloseRound(result.Goal),
            Grants = Array.ConvertAll(account.Groups, group => group.Grants),
            Offers = account.Offers ?? [],
            Faults = account.Faults,
            Cells = account.Cells,
            SinrCounts = account.SinrCounts,
            Effects = hasLoops && detail.Traces ? [.. effects] : [],
            Loops = hasLoops && detail.WantsLoops(taken.Round) ? LoopWatch.Sample(effects, account.Groups) : [],
            CostByAge = hasLoops && detail.WantsGrants(taken.Round) ? LoopWatch.ByAge(effects, History, taken.Round) : [],
        };
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write((ulong)(fingerprint.Value >> 64));
        writer.Write((ulong)fingerprint.Value);
        reputation?.Save(writer);
        Side.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        fingerprint.Value = new UInt128(reader.ReadUInt64(), reader.ReadUInt64());
        reputation?.Load(reader);
        Side.Load(reader);
    }

    private RoundResult Measure(int round, Func<RoundResult>? measureLater)
    {
        try
        {
            var result = measureLater is null ? Side.Conclude(round) : measureLater();
            if (result.Measures.Count != plan.Measures.Count)
            {
                throw new InvalidOperationException($"it names {plan.Measures.Count} measures, and gave {result.Measures.Count}.");
            }

            return result;
        }
        catch (Exception error)
        {
            throw RunFailedException.Blame($"operator side of the {plan.ApplicationLabel}", round, error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accept(int round, in Offer offer, byte[]? payload)
    {
        var delivery = new Delivery(round, offer.Device, offer.Item, offer.Encoding, payload);
        if (Defence is { } defence && Side.Appraise(delivery) is { } appraised)
        {
            defence.Note(offer.Device, offer.Utility, appraised);
        }

        return Side.Accept(delivery);
    }
}
