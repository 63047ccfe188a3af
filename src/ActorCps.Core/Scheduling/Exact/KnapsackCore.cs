using System.Numerics;

namespace ActorCps;

/// <summary>
/// A knapsack as changes to its greedy start. With λ the utility per block of the first upgrade that does not fit, the start
/// gives each item the choice with the most <c>Δ − λ·w</c>. So each change loses something by that measure, while idle blocks
/// can win back at most λ each, and only the few changes that lose less than that can be part of a better solution.
/// </summary>
internal sealed class KnapsackCore
{
    private readonly List<Move> moves = [];

    public KnapsackCore(SchedulingRound round)
    {
        var offers = round.OfferSpan;
        var (steps, targets, items) = MultipleChoiceKnapsack.Upgrades(offers);
        Start = new int[items];
        Array.Fill(Start, -1);
        Room = round.Budget;
        foreach (var step in MultipleChoiceKnapsack.ByRatio(steps))
        {
            ref var held = ref Start[steps[step].Item];
            var extra = offers[targets[step]].Blocks - (held < 0 ? 0 : offers[held].Blocks);
            if (extra > Room)
            {
                Price = steps[step].Utility / steps[step].Blocks;
                break;
            }

            (held, Room) = extra > 0 ? (targets[step], Room - extra) : (held, Room);
        }

        FindMoves(offers, round.Budget);
        if (!round.HasAlternatives)
        {
            DropSurplusMoves();
        }

        // Blocks that no sum of moves can fill would keep the bound out of reach.
        var unit = moves.Aggregate(0L, (divisor, move) => (long)BigInteger.GreatestCommonDivisor(divisor, move.Blocks));
        Room -= unit > 0 ? Room % unit : 0;
    }

    /// <summary>For each item, the position of the offer that the start grants, or −1.</summary>
    public int[] Start { get; }

    /// <summary>The blocks that the start leaves idle.</summary>
    public long Room { get; }

    /// <summary>λ; 0 if everything of any utility fits.</summary>
    public double Price { get; }

    /// <summary>The changes worth trying, by item.</summary>
    public IReadOnlyList<Move> Moves => moves;

    public double Loss(Move move) => (Price * move.Blocks) - move.Utility;

    private void FindMoves(ReadOnlySpan<PricedOffer> offers, int budget)
    {
        for (int i = 0, item = -1; i < offers.Length; i++)
        {
            item += i > 0 && offers[i].IsSameItem(offers[i - 1]) ? 0 : 1;
            var held = Start[item] < 0 ? default : offers[Start[item]];
            var move = i == Start[item]
                ? new Move(item, -1, -held.Blocks, -held.Utility)
                : new Move(item, i, offers[i].Blocks - held.Blocks, offers[i].Utility - held.Utility);
            var isUseful = offers[i].Utility > 0 && offers[i].Blocks <= budget
                && (move.Blocks < 0 || (move.Blocks > 0 && move.Utility > 0));
            if (isUseful && Loss(move) < Price * Room)
            {
                moves.Add(move);
            }
        }
    }

    /// <summary>
    /// Among more than 2·W moves of at most W blocks, some cancel in blocks, and together they gain nothing. So an optimum
    /// needs only the best 2·W moves of each size, however many offers tie.
    /// </summary>
    private void DropSurplusMoves()
    {
        var most = 2 * moves.Aggregate(Room, (largest, move) => Math.Max(largest, Math.Abs(move.Blocks)));
        if (most < moves.Count)
        {
            var kept = moves.GroupBy(move => move.Blocks)
                .SelectMany(size => size.OrderByDescending(move => move.Utility).Take((int)most)).ToArray();
            moves.Clear();
            moves.AddRange(kept.OrderBy(move => move.Item));
        }
    }

    /// <summary>
    /// Gives an item the offer at <paramref name="Position"/>, or none for −1, and adds so many blocks and so much utility.
    /// </summary>
    internal readonly record struct Move(int Item, int Position, long Blocks, double Utility)
    {
        public double Ratio => Utility / Blocks;
    }
}
