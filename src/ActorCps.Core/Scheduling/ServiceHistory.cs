using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>What the base station remembers of each device. Everything is 0 before round 1.</summary>
public sealed class ServiceHistory
{
    internal static readonly ServiceHistory None = new(0);

    /// <summary>The weight of the latest round in the moving average.</summary>
    private const double Recency = 0.01;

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

    /// <summary>The last round in which the device had a grant.</summary>
    public int LastGranted(int device) => device < lastGranted.Length ? lastGranted[device] : 0;

    /// <summary>The last round in which an upload of the device arrived.</summary>
    public int LastDelivered(int device) => device < lastDelivered.Length ? lastDelivered[device] : 0;

    /// <summary>The device's delivered bits a round, as an exponential average over about 100 rounds.</summary>
    public double AverageBits(int device) => device < averageBits.Length ? averageBits[device] : 0;

    internal void NoteGrant(int device, int round) => lastGranted[device] = round;

    internal void NoteArrival(int device, int round, long bits)
    {
        lastDelivered[device] = round;
        averageBits[device] += Recency / (1 - Recency) * bits;
        totalBits[device] += bits;
    }

    /// <summary>
    /// Ages the averages, and measures Jain's index of all bits so far, the mean age in rounds, and the devices never heard.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal (double Fairness, double MeanAge, int Starved) CloseRound(int round)
    {
        double sum = 0, squares = 0;
        long heardAt = 0;
        var starved = 0;
        for (var device = 0; device < totalBits.Length; device++)
        {
            // Subnormal numbers are slow, and a device that is silent for 70,000 rounds would get there.
            averageBits[device] = averageBits[device] < 1e-200 ? 0 : averageBits[device] * (1 - Recency);
            sum += totalBits[device];
            squares += totalBits[device] * totalBits[device];
            heardAt += lastDelivered[device];
            starved += lastDelivered[device] == 0 ? 1 : 0;
        }

        return (squares > 0 ? sum * sum / (totalBits.Length * squares) : 1, round - ((double)heardAt / totalBits.Length), starved);
    }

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
}
