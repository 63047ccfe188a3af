using ActorCps.Data;
using ActorCps.Experiments;

namespace ActorCps.TestKit;

/// <summary>Checks that code of your own keeps the contract on which ActorCps's promise rests.</summary>
public static class Conformance
{
    private const int Schedules = 12;
    private const int PolicyCases = 200;
    private const int DeviceLimit = 12;

    /// <summary>
    /// Checks a policy on seeded rounds with ties, zeros, no offers and no budget: it keeps to the budget, grants no item
    /// twice, and gives the same answer when asked again later. Then it runs the policy in a cell under random faults.
    /// </summary>
    /// <exception cref="RunFailedException">It does not conform. The message says how.</exception>
    public static void Check(Policy policy)
    {
        var context = ReaderContext.For([], ("devices", DeviceLimit), ("rounds", PolicyCases));
        var plan = new PolicyPlan(policy, context, Catalog.TitleOf(policy), IsUserCode: false);
        var rounds = Enumerable.Range(1, PolicyCases).Select(number => DrawRound(number, policy.IsAdaptive)).ToList();
        var answers = rounds.ConvertAll(new PolicyRules(plan).Decide);

        // An instance of its own may remember earlier rounds. One that all runs share is asked in any order.
        var again = new PolicyRules(plan);
        var order = again.IsShared ? rounds.AsEnumerable().Reverse() : rounds;
        if (order.FirstOrDefault(round => !again.Decide(round).SequenceEqual(answers[round.Number - 1])) is { } other)
        {
            throw new RunFailedException(
                $"The {plan.Label} gave two answers to the same round {other.Number}. "
                + "It must keep no state but in an instance from Start, and draw from round.Random.");
        }

        var options = new RunOptions { Policies = RunOptions.BuiltInCatalog.Policies.Contains(policy) ? [] : [policy] };
        Search(
            new Scenario("two-sensors").With("devices", 6).With("radio.blocks_per_slot", 3).With("policies", new[] { policy.Name }),
            options);
    }

    /// <summary>
    /// Runs an application under random faults: it throws nothing, its goal stays finite, its payloads fit its offers, it
    /// makes progress when the faults stop, it passes its own audit, and it resumes from a checkpoint with the same bits.
    /// </summary>
    /// <param name="application">The application.</param>
    /// <param name="scenario">Settings to use; keys that it leaves out come from <see cref="Application.Miniature"/>.</param>
    /// <exception cref="RunFailedException">It does not conform. The message ends with a scenario that shows how.</exception>
    public static void Check(Application application, Scenario? scenario = null)
    {
        var isBuiltIn = RunOptions.BuiltInCatalog.Applications.Any(known => known.GetType() == application.GetType());
        scenario ??= new Scenario(application.Name);
        scenario = scenario.Values.IsSet(GeneralKeys.Policies) ? scenario : scenario.With("policies", "hybrid,adaptive,round-robin");
        Search(scenario, new RunOptions { Applications = isBuiltIn ? [] : [application] });
    }

    private static void Search(Scenario scenario, RunOptions options)
    {
        var finding = Task.Run(() => Chaos.SearchAsync(scenario, new() { Schedules = Schedules }, options)).GetAwaiter().GetResult();
        if (finding is not null)
        {
            throw new RunFailedException(
                $"An invariant broke. {finding.Violation}\nThis scenario shows it:\n\n{finding.Scenario.ToToml()}");
        }
    }

    private static SchedulingRound DrawRound(int number, bool withEncodings)
    {
        var random = new RandomSource(number);
        var stream = random.At(0, 0);
        var budget = stream.Next(40);
        var offers = new List<PricedOffer>();
        for (var (device, devices) = (0, stream.Next(DeviceLimit)); device < devices; device++)
        {
            var gain = 1 + stream.Next(3);
            for (var (item, items) = (0, stream.Next(3)); item < items; item++)
            {
                for (var (encoding, encodings) = (0, withEncodings ? 1 + stream.Next(3) : 1); encoding < encodings; encoding++)
                {
                    var blocks = 1 + stream.Next(10);
                    offers.Add(new(device, item, encoding, 90L * gain * blocks, Utility: stream.Next(4), gain, blocks));
                }
            }
        }

        return new(offers.Where(offer => offer.Blocks <= budget), budget)
        {
            Number = number,
            History = DrawHistory(random.For("history"), number - 1),
            Random = random.For("policy"),
            HaltsOnOverflow = number % 2 == 0,
        };
    }

    /// <summary>In each round one device has a grant, and half of those are delivered.</summary>
    private static ServiceHistory DrawHistory(RandomSource random, int rounds)
    {
        PastGrant Draw(int round)
        {
            var stream = random.At(0, round);
            var device = stream.Next(DeviceLimit);
            return new(round, device, DeliveredBits: stream.Next(2) == 0 ? 90 : 0);
        }

        return ServiceHistory.After(rounds, [.. Enumerable.Range(1, rounds).Select(Draw)]);
    }
}
