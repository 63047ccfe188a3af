using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>
/// Seven-segment digits in an unsteady hand: each has its own size, slant, place and pen, and its corners are jittered.
/// Sample i shows the digit i mod 10. Like a data set on disk, they are the same for every seed.
/// </summary>
internal static class SyntheticDigits
{
    private const int Digits = 10;

    /// <summary>Corners count in reading order on a grid of two columns and three rows.</summary>
    private static readonly (int From, int To)[] Segments = [(0, 1), (1, 3), (3, 5), (4, 5), (2, 4), (0, 2), (2, 3)];

    /// <summary>For each digit, a bit for each segment that is drawn.</summary>
    private static ReadOnlySpan<byte> Drawn => [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];

    public static LabelledData Create(int trainingSamples, int testSamples, int side)
    {
        var format = new SampleFormat(side * side, Digits, byte.MaxValue);
        SampleSet Samples(string purpose, int count)
        {
            var random = new RandomSource(0).For(purpose);
            return new(format, [.. Enumerable.Range(0, count).Select(i => i % Digits)], i => Draw(i % Digits, side, random.At(i, 0)));
        }

        string[] names = [.. Enumerable.Range(0, Digits).Select(digit => $"{digit}")];
        return new(Samples("training digits", trainingSamples), Samples("test digits", testSamples), names);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Draw(int digit, int side, RandomStream random)
    {
        var width = random.Uniform(0.25, 0.45);
        var height = random.Uniform(0.5, 0.7);
        var slant = random.Uniform(-0.25, 0.25);
        var centreX = random.Uniform(0.43, 0.57);
        var centreY = random.Uniform(0.44, 0.56);
        var pen = random.Uniform(0.04, 0.07);
        Span<(double X, double Y)> corners = stackalloc (double, double)[6];
        for (var i = 0; i < corners.Length; i++)
        {
            var y = (((i / 2) - 1) * height / 2) + random.Uniform(-0.06, 0.06);
            var x = (((i % 2) - 0.5) * width) + (slant * y) + random.Uniform(-0.06, 0.06);
            corners[i] = ((centreX + x) * side, (centreY + y) * side);
        }

        var image = new byte[side * side];
        for (var i = 0; i < Segments.Length; i++)
        {
            if ((Drawn[digit] >> i & 1) == 1)
            {
                Stroke(image, side, corners[Segments[i].From], corners[Segments[i].To], Math.Max(0.9, pen * side));
            }
        }

        return image;
    }

    /// <summary>Ink fades with the squared distance from the line, to nothing at the pen's radius.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Stroke(byte[] image, int side, (double X, double Y) from, (double X, double Y) to, double radius)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var perLength = 1 / ((dx * dx) + (dy * dy));
        var perRadius = 1 / (radius * radius);
        var (left, right) =
            (Math.Max(0, (int)(Math.Min(from.X, to.X) - radius)), Math.Min(side - 1, (int)(Math.Max(from.X, to.X) + radius)));
        var (top, bottom) =
            (Math.Max(0, (int)(Math.Min(from.Y, to.Y) - radius)), Math.Min(side - 1, (int)(Math.Max(from.Y, to.Y) + radius)));
        for (var row = top; row <= bottom; row++)
        {
            for (var column = left; column <= right; column++)
            {
                var (x, y) = (column + 0.5 - from.X, row + 0.5 - from.Y);
                var along = Math.Clamp(((x * dx) + (y * dy)) * perLength, 0, 1);
                x = x - (along * dx);
                y = y - (along * dy);
                var ink = (int)(byte.MaxValue * (1 - (((x * x) + (y * y)) * perRadius)));
                image[(row * side) + column] = (byte)Math.Max(image[(row * side) + column], ink);
            }
        }
    }
}
