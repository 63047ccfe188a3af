using System.Numerics;

namespace ActorCps;

/// <summary>
/// For a device and each site, a standard normal process whose correlation after x metres of travel is exp(−x/D). It is drawn by
/// halving, as <see cref="GaussMarkov"/> is, but for all sites at once, and for both D from the same numbers: X is the shadow with
/// line of sight, and Y without. So a shadow does not jump when a device comes into sight.
/// </summary>
internal sealed class SiteShadows
{
    /// <summary>Travel is counted in steps, of which the shorter D has this many.</summary>
    private const int StepsPerDistance = 32;

    /// <summary>Points 2⁹ steps apart are drawn independently. Their correlation would be under 1e-5.</summary>
    private const int Levels = 9;

    private readonly RandomSource random;
    private readonly double stepM;

    /// <summary>For a midpoint 2^level steps from both ends: the weight of each end, and the deviation that is left.</summary>
    private readonly (Vector2 Weight, Vector2 Deviation)[] levels = new (Vector2, Vector2)[Levels];

    public SiteShadows(RandomSource random, double clearM, double blockedM)
    {
        this.random = random;
        stepM = clearM / StepsPerDistance;
        for (var level = 0; level < Levels; level++)
        {
            var clear = Halving(stepM * (1 << level) / clearM);
            var blocked = Halving(stepM * (1 << level) / blockedM);
            levels[level] = (new(clear.Weight, blocked.Weight), new(clear.Deviation, blocked.Deviation));
        }
    }

    public void Fill(int device, double travelledM, Span<Vector2> bySite)
    {
        // The steps start again after 2³², which no correlation can show.
        var step = (int)(long)Math.Min(travelledM / stepM, 1e18);
        var start = step >> Levels << Levels;
        Span<float> noise = stackalloc float[bySite.Length];
        DrawEnd(device, start, noise, bySite);
        if (start == step)
        {
            return;
        }

        var left = bySite;
        Span<Vector2> right = stackalloc Vector2[bySite.Length];
        DrawEnd(device, start + (1 << Levels), noise, right);
        for (var level = Levels - 1; start != step; level--)
        {
            var middle = start + (1 << level);
            var (weight, deviation) = levels[level];
            var replaced = step >= middle ? left : right;
            NormalTable.Fill(random.At(device, middle), noise);
            for (var site = 0; site < noise.Length; site++)
            {
                replaced[site] = (weight * (left[site] + right[site])) + (deviation * noise[site]);
            }

            start = step >= middle ? middle : start;
        }
    }

    private static (float Weight, float Deviation) Halving(double distances)
    {
        var (weight, deviation) = GaussMarkov.Halving(PortableMath.Exp(-distances));
        return ((float)weight, (float)deviation);
    }

    private void DrawEnd(int device, int step, Span<float> noise, Span<Vector2> bySite)
    {
        NormalTable.Fill(random.At(device, step), noise);
        for (var site = 0; site < noise.Length; site++)
        {
            bySite[site] = new(noise[site]);
        }
    }
}
