using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps;

/// <summary>
/// Dynamic programming over an expanding core (after Pisinger's minimal algorithms). Items join by how close their utility
/// per block is to λ. A state is a set of moves; it is dropped if a lighter one has as much utility, or if the items yet to
/// join could not lift it above the best solution so far. The work does not grow with the budget.
/// </summary>
internal sealed class KnapsackSearch(KnapsackCore core)
{
    private const int MostStates = 1 << 19;

    private readonly MoveTrail trail = new();
    private List<State> states = [new(0, 0, MoveTrail.Empty)];
    private List<State> merged = [];
    private List<State> spare = [];
    private State best = new(0, 0, MoveTrail.Empty);

    /// <summary>Differences below this are rounding.</summary>
    private readonly double tolerance = 1e-13 * core.Moves.Select(move => Math.Abs(move.Utility)).DefaultIfEmpty().Max();

    /// <summary>The positions to grant, ascending; null if the search needs more steps than given, or too much memory.</summary>
    public static int[]? Solve(KnapsackCore core, long steps) => new KnapsackSearch(core).Run(steps);

    private int[]? Run(long steps)
    {
        var moves = core.Moves;
        var ups = new Queue<KnapsackCore.Move>(moves.Where(move => move.Blocks > 0).OrderByDescending(move => move.Ratio));
        var downs = new Queue<KnapsackCore.Move>(moves.Where(move => move.Blocks < 0).OrderBy(move => move.Ratio));
        var waiting = Enumerable.Range(0, moves.Count).GroupBy(index => moves[index].Item).ToDictionary(item => item.Key);
        for (var turn = 0; states.Count > 0 && waiting.Count > 0; turn++)
        {
            LongWork.ThrowIfAbandoned();
            var side = downs.Count == 0 || (ups.Count > 0 && turn % 2 == 0) ? ups : downs;
            waiting.Remove(side.Peek().Item, out var joining);
            var (up, down) = (NextRatio(ups, waiting) ?? 0, NextRatio(downs, waiting) ?? double.PositiveInfinity);
            var current = states;
            foreach (var index in joining!.Where(index => core.Loss(moves[index]) < (core.Price * core.Room) - best.Utility))
            {
                steps -= current.Count + states.Count;
                if (steps < 0 || current.Count > MostStates || !trail.HasRoomFor(states.Count))
                {
                    return null;
                }

                (merged, spare) = (spare, merged);
                Merge(current, index, up, down);
                current = merged;
            }

            (states, merged) = current == states ? (states, merged) : (merged, states);
            if (trail.IsCrowded)
            {
                Compact();
            }
        }

        var chosen = core.Start.ToArray();
        foreach (var index in trail.Moves(best.Trail))
        {
            chosen[moves[index].Item] = moves[index].Position;
        }

        return Array.FindAll(chosen, position => position >= 0);
    }

    private static double? NextRatio(Queue<KnapsackCore.Move> side, Dictionary<int, IGrouping<int, int>> waiting)
    {
        while (side.Count > 0 && !waiting.ContainsKey(side.Peek().Item))
        {
            side.Dequeue();
        }

        return side.Count > 0 ? side.Peek().Ratio : null;
    }

    /// <summary>
    /// Merges, by rising blocks, the states found so far with the old states that make this move. Later moves add at most
    /// <paramref name="up"/> for each block that they take, and cost at least <paramref name="down"/> for each that they free.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(List<State> found, int index, double up, double down)
    {
        var move = core.Moves[index];
        ReadOnlySpan<State> kept = CollectionsMarshal.AsSpan(found), moved = CollectionsMarshal.AsSpan(states);
        var highest = double.NegativeInfinity;
        merged.Clear();
        for (int i = 0, j = 0; i < kept.Length || j < moved.Length;)
        {
            var next = j < moved.Length
                ? new State(moved[j].Blocks + move.Blocks, moved[j].Utility + move.Utility, moved[j].Trail)
                : default;
            var makesMove = i == kept.Length || (j < moved.Length && next.Precedes(kept[i]));
            var state = makesMove ? next : kept[i++];
            j += makesMove ? 1 : 0;
            if (state.Utility <= highest)
            {
                continue;
            }

            highest = state.Utility;
            var room = core.Room - state.Blocks;
            var isBest = room >= 0 && state.Utility > best.Utility;
            var isPromising = state.Utility + (room * (room >= 0 ? up : down)) > (isBest ? state.Utility : best.Utility) + tolerance;
            state = makesMove && (isBest || isPromising) ? state with { Trail = trail.Extend(state.Trail, index) } : state;
            best = isBest ? state : best;
            if (isPromising)
            {
                merged.Add(state);
            }
        }
    }

    private void Compact()
    {
        var renumbered = trail.KeepOnly(states.Append(best).Select(state => state.Trail));
        best = best with { Trail = renumbered[best.Trail] };
        foreach (ref var state in CollectionsMarshal.AsSpan(states))
        {
            state = state with { Trail = renumbered[state.Trail] };
        }
    }

    /// <summary>Blocks and utility are those added to the start.</summary>
    private readonly record struct State(long Blocks, double Utility, int Trail)
    {
        public bool Precedes(in State other) => Blocks < other.Blocks || (Blocks == other.Blocks && Utility > other.Utility);
    }
}
