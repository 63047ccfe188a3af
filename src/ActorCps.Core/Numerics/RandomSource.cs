using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Addressed randomness: a seed, a purpose, a device and a round name one stream of numbers. No draw depends on
/// another, so policies face the same world, and no generator has state to save.
/// </summary>
/// <example><c>var load = context.Random.For("load").At(device, round).Uniform(1, 30);</c></example>
public readonly struct RandomSource
{
    private readonly ulong key;

    /// <summary>The root source of a seed.</summary>
    public RandomSource(long seed) => key = RandomStream.Mix((ulong)seed + RandomStream.Increment);

    private RandomSource(ulong parent, ulong label) => key = Branch(parent, label);

    /// <summary>An independent source for one purpose. Keep it in a field if it is used often.</summary>
    public RandomSource For(string purpose)
    {
        var source = this;
        foreach (var letter in purpose)
        {
            source = new RandomSource(source.key, letter);
        }

        return new RandomSource(source.key, ulong.MaxValue);
    }

    /// <summary>An independent source for each number, such as that of an item or an epoch.</summary>
    public RandomSource For(int index) => new(key, (1UL << 63) | (uint)index);

    /// <summary>The stream of one device in one round. Use round 0 for what is drawn once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomStream At(int device, int round) => new(Branch(key, ((ulong)(uint)round << 32) | (uint)device));

    /// <summary>Gives each device the first <see cref="RandomStream.Exponential"/> of its stream in a round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void FillExponential(int round, Span<double> byDevice)
    {
        for (var device = 0; device < byDevice.Length; device++)
        {
            byDevice[device] = At(device, round).NextDouble();
        }

        PortableMath.LogEach(byDevice);
        foreach (ref var value in byDevice)
        {
            value = -value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Branch(ulong parent, ulong label) => RandomStream.Mix(parent + ((label + 1) * 0xD1342543DE82EF95));
}
