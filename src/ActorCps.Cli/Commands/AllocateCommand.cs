using System.CommandLine;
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
        var policy = parsed.GetRequiredValue(Policy);
        var allocation = Allocation.Decide(
            parsed.GetRequiredValue(Offers), parsed.GetValue(Budget), policy, code.Options, Shell.Interruption);
        if (parsed.GetValue(Output.Json))
        {
            PrintJson(allocation, policy);
        }
        else
        {
            Console.Write(allocation.ToText());
        }
    }

    private static void PrintJson(Allocation allocation, string policy) => Output.PrintJson(json =>
    {
        json.WriteString("policy", policy);
        json.WriteTexts("granted", allocation.Granted.Select(grant => grant.Device));
        json.WriteNumber("utility", allocation.Utility);
        json.WriteNumber("blocks_used", allocation.BlocksUsed);
        json.WriteNumber("upper_bound", allocation.UpperBound);
        json.WriteNumber("too_large", allocation.TooLarge);
    });
}
