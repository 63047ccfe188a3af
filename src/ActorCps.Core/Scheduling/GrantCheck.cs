using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>Asks a policy for its grants, and holds it to the rules, whoever wrote it.</summary>
internal static class GrantCheck
{
    /// <summary>The granted positions, ascending.</summary>
    /// <exception cref="RunFailedException">The policy threw, or its grants break a rule.</exception>
    public static int[] Decide(Policy policy, string label, SchedulingRound round, bool isUserCode = false)
    {
        try
        {
            var granted = Ask(policy, round, isUserCode ? label : null);
            if (!Ascends(granted))
            {
                granted = [.. granted.Order()];
            }

            Check(granted, round.OfferSpan, policy.IsBound ? long.MaxValue : round.Budget);
            if (granted.Length > round.MaxGrants && !policy.IsBound)
            {
                throw new InvalidOperationException($"it granted {granted.Length} offers, and scheduler.max_grants is {round.MaxGrants}.");
            }

            return granted;
        }
        catch (Exception error)
        {
            throw RunFailedException.Blame(label, round.Number, error);
        }
    }

    private static int[] Ask(Policy policy, SchedulingRound round, string? userPart)
    {
        using var call = MonitoredWork.UserCall(userPart, nameof(Policy.Grant));

        // One more than there are offers is enough to show a repeat, and ends a sequence that never would.
        var answer = policy.Grant(round);
        return answer as int[] ?? [.. answer.Take(round.Offers.Count + 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Ascends(int[] positions)
    {
        for (var i = 1; i < positions.Length; i++)
        {
            if (positions[i] < positions[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Check(int[] granted, ReadOnlySpan<PricedOffer> offers, long budget)
    {
        long blocks = 0;
        for (var i = 0; i < granted.Length; i++)
        {
            if ((uint)granted[i] >= offers.Length)
            {
                throw new InvalidOperationException($"it granted offer {granted[i]}, and there are {offers.Length}, counted from 0.");
            }

            ref readonly var offer = ref offers[granted[i]];
            if (i > 0 && offer.IsSameItem(offers[granted[i - 1]]))
            {
                throw new InvalidOperationException($"it granted item {offer.Item} of device {offer.Device} twice.");
            }

            blocks += offer.Blocks;
        }

        if (blocks > budget)
        {
            throw new InvalidOperationException($"it granted {blocks} resource blocks, beyond the budget of {budget}.");
        }
    }
}
