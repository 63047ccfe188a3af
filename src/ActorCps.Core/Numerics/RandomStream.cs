using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The numbers at one address of a <see cref="RandomSource"/> (SplitMix64). A draw advances this value, and a copy
/// repeats it: keep it in a local variable and pass it by <c>ref</c>.
/// </summary>
public struct RandomStream
{
    internal const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong counter;

    internal RandomStream(ulong start) => counter = start;

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform between two values.</summary>
    public double Uniform(double low, double high) => low + ((high - low) * NextDouble());

    /// <summary>A whole number from 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Exponential with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential() => -PortableMath.Log(NextDouble());

    /// <summary>Normal with mean 0 and variance 1.</summary>
    public double Normal() => Math.Sqrt(2 * Exponential()) * PortableMath.SinCosTurns(NextDouble()).Cos;

    /// <summary>Puts the items in a uniformly random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var pick = Next(last + 1);
            (items[last], items[pick]) = (items[pick], items[last]);
        }
    }

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(counter += Increment);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
