using System.Text;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>One decision on offers of your own, without a run.</summary>
public sealed class Allocation
{
    private readonly string policy;
    private readonly int budget;
    private readonly int offers;

    private Allocation(OffersFile file, int budget, PolicyPlan plan)
    {
        this.budget = budget;
        policy = plan.Shared.Name;
        offers = file.Offers.Length;
        var fitting = new SchedulingRound(file.Offers.Where(offer => offer.Blocks <= budget), budget);
        var round = plan.Shared.IsBound ? new(file.Offers.Where(offer => offer.Blocks != Radio.NoSignal), budget) : fitting;
        var granted = new PolicyRules(plan).Decide(round).Select(position => round.Offers[position]);
        Granted = [.. granted.Select(offer => new AllocatedOffer(file.Devices[offer.Device], offer.Blocks, offer.Utility))];
        UpperBound = MultipleChoiceKnapsack.UpperBound(fitting);
        TooLarge = offers - round.Offers.Count;
    }

    /// <summary>The granted offers, in the order of their devices in the file.</summary>
    public IReadOnlyList<AllocatedOffer> Granted { get; }

    /// <summary>Their summed utility.</summary>
    public double Utility => Granted.Sum(grant => grant.Utility);

    /// <summary>Their summed blocks.</summary>
    public long BlocksUsed => Granted.Sum(grant => grant.Blocks);

    /// <summary>The fractional knapsack's optimum: no policy within the budget gets more.</summary>
    public double UpperBound { get; }

    /// <summary>How many offers need more than the whole budget.</summary>
    public int TooLarge { get; }

    /// <summary>Has a policy decide on a table of offers. For offers in memory, give it a <see cref="SchedulingRound"/>.</summary>
    /// <param name="offersPath">A table with the columns device and utility, and either blocks or both bits and gain.</param>
    /// <param name="budget">The resource blocks to give.</param>
    /// <param name="policy">The policy's name.</param>
    /// <param name="options">The code of your own that it may name.</param>
    /// <param name="cancel">Gives up.</param>
    /// <exception cref="InputException">The table, the budget or the name cannot be used.</exception>
    /// <exception cref="RunFailedException">The policy threw or hung, or its grants break a rule.</exception>
    public static Allocation Decide(
        string offersPath, long budget, string policy = "hybrid", RunOptions? options = null, CancellationToken cancel = default)
    {
        if (budget is < 0 or > Limits.BudgetBlocks)
        {
            throw new InputException($"--budget must be from 0 to {Wording.Number(Limits.BudgetBlocks)}.");
        }

        options = (options ?? new()) with { Cancel = cancel };
        var catalog = options.Catalog;
        var chosen = catalog.PolicyOf(SettingValues.Empty.With(GeneralKeys.Policies.Key, policy, "--policy"), policy);
        var file = OffersFile.Read(offersPath);
        var context = ReaderContext.For([], ("devices", Math.Clamp(file.Devices.Count, 1, Limits.Devices)), ("rounds", 1));
        var plan = new PolicyPlan(chosen, context, catalog.LabelOf(chosen), catalog.IsUserCode(chosen));
        return options.Guard(() => new Allocation(file, (int)budget, plan));
    }

    /// <summary>The grants and their sum, as the tool prints them.</summary>
    public string ToText()
    {
        var text = new StringBuilder(Granted.Count > 0 ? "Granted\n" : "");
        var width = Granted.Select(grant => TableRow.Excerpt(grant.Device).Length).DefaultIfEmpty().Max();
        var firstBlock = 0L;
        foreach (var (device, blocks, utility) in Granted)
        {
            var line = $"  {TableRow.Excerpt(device).PadRight(width)}  blocks {firstBlock}-{firstBlock + blocks - 1}, ";
            text.Append(line).Append("utility ").Append(Figures.Of(utility)).Append('\n');
            firstBlock += blocks;
        }

        var sum = $"{policy} grants {Granted.Count} of {offers} offers, on {BlocksUsed} of {budget} blocks, "
            + $"for a utility of {Figures.Of(Utility)}. No policy within the budget gets more than {Figures.Of(UpperBound)}.\n";
        var tooLarge = TooLarge > 0 ? $"Offers that need more than the whole budget: {TooLarge}.\n" : "";
        return text.Append(sum).Append(tooLarge).ToString();
    }
}

/// <summary>An offer that an <see cref="Allocation"/> grants.</summary>
/// <param name="Device">Its device, as the table names it.</param>
/// <param name="Blocks">The resource blocks that it gets.</param>
/// <param name="Utility">What it is worth.</param>
public sealed record AllocatedOffer(string Device, long Blocks, double Utility);
