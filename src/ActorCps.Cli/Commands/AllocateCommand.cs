using System.CommandLine;
using ActorCps.Data;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class AllocateCommand
{
    private static readonly Argument<string> Offers = new("OFFERS.csv")
    {
        Description = "Columns: device, utility, and either blocks or both bits and gain",
    };

    private static readonly Option<long> Budget = new("--budget")
    {
        HelpName = "N",
        Description = "The resource blocks to give",
        Required = true,
    };

    private static readonly Option<string> Policy = new("--policy")
    {
        HelpName = "P",
        Description = "The policy",
        DefaultValueFactory = _ => "hybrid",
    };

    public static Command Create() => Commands.Create(
        "allocate", "Make one decision on your own offers", [Offers, Budget, Policy, Output.Json, .. UserCode.All], Run);

    private static void Run(ParseResult parsed)
    {
        using var code = new UserCode(parsed);
        var budget = parsed.GetValue(Budget) is >= 0 and <= Limits.BudgetBlocks and var blocks
            ? (int)blocks
            : throw new InputException($"--budget must be from 0 to {Setting.Show(Limits.BudgetBlocks)}.");
        var policy = code.Catalog.PolicyOf(
            SettingValues.Empty.With(GeneralKeys.Policies.Key, "", Policy.Name), parsed.GetRequiredValue(Policy));
        var file = OffersFile.Read(parsed.GetRequiredValue(Offers));
        var allocation = Allocation.Decide(file, budget, policy, code.Options);
        if (parsed.GetValue(Output.Json))
        {
            PrintJson(allocation, policy);
            return;
        }

        var firstBlock = 0L;
        if (allocation.Granted.Count > 0)
        {
            Output.PrintList("Granted", allocation.Granted.Select(grant =>
                (TableRow.Excerpt(grant.Device),
                    $"blocks {firstBlock}-{(firstBlock += grant.Blocks) - 1}, utility {Figures.Of(grant.Utility)}")));
        }

        Console.WriteLine($"{policy.Name} grants {allocation.Granted.Count} of {file.Offers.Length} offers, "
            + $"on {allocation.BlocksUsed} of {budget} blocks, "
            + $"for a utility of {Figures.Of(allocation.Utility)}. "
            + $"No policy within the budget gets more than {Figures.Of(allocation.UpperBound)}.");
        if (allocation.TooLarge > 0)
        {
            Console.WriteLine($"Offers that need more than the whole budget: {allocation.TooLarge}.");
        }
    }

    private static void PrintJson(Allocation allocation, Policy policy) => Output.PrintJson(json =>
    {
        json.WriteString("policy", policy.Name);
        json.WriteStartArray("granted");
        foreach (var grant in allocation.Granted)
        {
            json.WriteStringValue(grant.Device);
        }

        json.WriteEndArray();
        json.WriteNumber("utility", allocation.Utility);
        json.WriteNumber("blocks_used", allocation.BlocksUsed);
        json.WriteNumber("upper_bound", allocation.UpperBound);
        json.WriteNumber("too_large", allocation.TooLarge);
    });
}
