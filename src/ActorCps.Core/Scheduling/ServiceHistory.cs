using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// How each device has been served. Everything is 0 before round 1. An upload is delivered only if the operator took it:
/// one that it rejected counts as a grant, and as nothing more.
/// </summary>
public sealed class ServiceHistory
{
    internal static readonly ServiceHistory None = new(0);

    /// <summary>The weight of the latest round in the moving average.</summary>
    private const double Recency = 0.01;

    /// <summary>Subnormal numbers are slow, and a device that is silent for 70,000 rounds would get there.</summary>
    private const double Negligible = 1e-200;

    private readonly int[] lastGranted;
    private readonly int[] lastDelivered;
    private readonly double[] averageBits;
    private readonly double[] totalBits;

    internal ServiceHistory(int devices)
    {
        lastGranted = new int[devices];
        lastDelivered = new int[devices];
        averageBits = new double[devices];
        totalBits = new double[devices];
    }

    /// <summary>A history that is only to be read, from the arrays of <see cref="Copy"/>.</summary>
    internal ServiceHistory(int[] lastGranted, int[] lastDelivered, double[] averageBits)
    {
        this.lastGranted = lastGranted;
        this.lastDelivered = lastDelivered;
        this.averageBits = averageBits;
        totalBits = [];
    }

    /// <summary>The history that some grants leave, to test a policy without a cell.</summary>
    /// <param name="rounds">How many rounds are over.</param>
    /// <param name="grants">The grants in those rounds, in any order.</param>
    public static ServiceHistory After(int rounds, params IReadOnlyList<PastGrant> grants)
    {
        if (grants.Any(grant => grant.Round < 1 || grant.Round > rounds || grant.Device < 0))
        {
            throw new ArgumentException($"Each grant needs a round from 1 to {rounds}, and a device from 0.", nameof(grants));
        }

        var history = new ServiceHistory(grants.Count == 0 ? 0 : grants.Max(grant => grant.Device) + 1);
        var byRound = grants.ToLookup(grant => grant.Round);
        for (var round = 1; round <= rounds; round++)
        {
            foreach (var grant in byRound[round])
            {
                history.Note(round, grant.Device, grant.DeliveredBits);
            }

            history.Fade();
        }

        return history;
    }

    /// <summary>The last round in which the device had a grant.</summary>
    public int LastGranted(int device) => device < lastGranted.Length ? lastGranted[device] : 0;

    /// <summary>The last round in which an upload of the device was delivered.</summary>
    public int LastDelivered(int device) => device < lastDelivered.Length ? lastDelivered[device] : 0;

    /// <summary>The device's delivered bits a round, as an exponential average over about 100 rounds.</summary>
    public double AverageBits(int device) => device < averageBits.Length ? averageBits[device] : 0;

    /// <summary>Adds a round, whose outcomes hold the operator's verdicts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(int round, GroupAccount[] groups)
    {
        foreach (var (grants, outcomes, _) in groups)
        {
            for (var i = 0; i < grants.Length; i++)
            {
                var offer = grants[i].Offer;
                Note(round, offer.Device, outcomes[i] == Outcome.Delivered ? offer.Bits : 0);
            }
        }

        Fade();
    }

    /// <summary>Jain's index of all bits so far, the mean age in rounds, and the devices never heard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal (double Fairness, double MeanAge, int Starved) Measure(int round)
    {
        double sum = 0, squares = 0;
        long heardAt = 0;
        var starved = 0;
        for (var device = 0; device < totalBits.Length; device++)
        {
            sum += totalBits[device];
            squares += totalBits[device] * totalBits[device];
            heardAt += lastDelivered[device];
            starved += lastDelivered[device] == 0 ? 1 : 0;
        }

        return (squares > 0 ? sum * sum / (totalBits.Length * squares) : 1, round - ((double)heardAt / totalBits.Length), starved);
    }

    /// <summary>All that a policy can read, as it stands now.</summary>
    internal (int[] LastGranted, int[] LastDelivered, double[] AverageBits) Copy() =>
        ([.. lastGranted], [.. lastDelivered], [.. averageBits]);

    internal void Save(BinaryWriter writer)
    {
        writer.WriteArray(lastGranted);
        writer.WriteArray(lastDelivered);
        writer.WriteArray(averageBits);
        writer.WriteArray(totalBits);
    }

    internal void Load(BinaryReader reader)
    {
        reader.ReadInto(lastGranted.AsSpan());
        reader.ReadInto(lastDelivered.AsSpan());
        reader.ReadInto(averageBits.AsSpan());
        reader.ReadInto(totalBits.AsSpan());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int round, int device, long deliveredBits)
    {
        lastGranted[device] = round;
        if (deliveredBits > 0)
        {
            lastDelivered[device] = round;
            averageBits[device] += Recency / (1 - Recency) * deliveredBits;
            totalBits[device] += deliveredBits;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fade()
    {
        var averages = averageBits.AsSpan();
        for (; averages.Length >= Vector<double>.Count; averages = averages[Vector<double>.Count..])
        {
            var some = new Vector<double>(averages);
            Vector.ConditionalSelect(Vector.LessThan(some, new(Negligible)), Vector<double>.Zero, some * (1 - Recency)).CopyTo(averages);
        }

        foreach (ref var average in averages)
        {
            average = average < Negligible ? 0 : average * (1 - Recency);
        }
    }
}
