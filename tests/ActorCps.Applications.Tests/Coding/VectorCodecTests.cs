namespace ActorCps.Applications.Tests;

public sealed class VectorCodecTests
{
    public static TheoryData<string> Names => [.. VectorCodec.All.Select(codec => codec.Name)];

    [Theory]
    [InlineData("float32", 4 * 50_890)]
    [InlineData("float16", 4 + (2 * 50_890))]
    [InlineData("int8", (4 * 398) + 50_890)]
    [InlineData("int4", (4 * 398) + 25_445)]
    [InlineData("top-k", 4 + (2_545 * (2 + 2)))]
    public void A_gradient_has_the_size_that_its_layout_gives(string name, int bytes) =>
        Assert.Equal(8L * bytes, Named(name).Bits(50_890));

    [Theory]
    [InlineData("int8", 127)]
    [InlineData("int4", 7)]
    public void Rounding_is_off_by_less_than_a_step_of_its_own_block(string name, int levels) => Seeded.Check(200, random =>
    {
        var values = Vector(random, random.Next(600));
        var decoded = RoundTrip(Named(name), values, random.Next());
        for (var i = 0; i < values.Length; i++)
        {
            var step = values.Skip(i / 128 * 128).Take(128).Max(Math.Abs) / (double)levels;
            Assert.InRange(Math.Abs((double)decoded[i] - values[i]), 0, values[i] == 0 ? 0 : step * 1.0001);
        }
    });

    [Theory]
    [InlineData("int8", 127)]
    [InlineData("int4", 7)]
    public void Rounding_is_right_on_average(string name, int levels)
    {
        const int Trials = 10_000;
        var values = Vector(new Random(1), 101);
        var sums = new double[values.Length];
        for (var trial = 0; trial < Trials; trial++)
        {
            var decoded = RoundTrip(Named(name), values, trial);
            sums = [.. sums.Zip(decoded, (sum, value) => sum + value)];
        }

        // One rounding has a deviation of at most half a step.
        var fiveDeviations = 5 * (values.Max(Math.Abs) / (2.0 * levels)) / Math.Sqrt(Trials);
        Assert.All(values.Zip(sums), pair => Assert.InRange((pair.Second / Trials) - pair.First, -fiveDeviations, fiveDeviations));
    }

    [Fact]
    public void Float16_keeps_eleven_bits_at_any_scale() => Seeded.Check(200, random =>
    {
        var values = Vector(random, random.Next(1, 300));
        var floor = Math.ScaleB(values.Max(Math.Abs), -39);
        Assert.All(values.Zip(RoundTrip(VectorCodec.Float16, values)), pair =>
            Assert.InRange(Math.Abs((double)pair.Second - pair.First), 0, Math.Max(floor, Math.Abs(pair.First) / 2048.0)));
    });

    [Fact]
    public void Float16_rounds_as_the_runtime_does_at_every_half_and_every_tie()
    {
        float[] exact = [.. Enumerable.Range(0, 0x7800).Select(bits => (float)BitConverter.UInt16BitsToHalf((ushort)bits))];
        var ties = exact.Zip(exact.Skip(1), (low, high) => (low + high) / 2);
        float[] values = [.. exact, .. ties.SelectMany(tie => new[] { tie, -tie, MathF.BitIncrement(tie), MathF.BitDecrement(tie) })];
        Assert.Equal(values.Select(value => (float)(Half)value), RoundTrip(VectorCodec.Float16, values));
    }

    [Fact]
    public void Top_k_keeps_what_a_stable_sort_puts_first() => Seeded.Check(200, random =>
    {
        float[] values = [.. Enumerable.Range(0, random.Next(700)).Select(_ => (float)random.Next(-70, 70))];
        var percent = random.Next(1, 101);
        var kept = Enumerable.Range(0, values.Length).OrderByDescending(i => Math.Abs(values[i]))
            .Take(((percent * values.Length) + 99) / 100).ToHashSet();
        var codec = new TopKCodec(percent / 100.0);

        Assert.Equal(values.Select((value, i) => kept.Contains(i) ? value : 0), RoundTrip(codec, values));
        Assert.Equal(values.Where((_, i) => !kept.Contains(i)).Sum(value => value * value), codec.SquaredError(values));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_estimated_error_is_the_error_that_decoding_shows(string name)
    {
        var values = Vector(new Random(2), 50_890);
        var error = values.Zip(RoundTrip(Named(name), values), (sent, got) => Math.Pow((double)sent - got, 2)).Sum();
        Assert.InRange(Named(name).SquaredError(values), 0.9 * error, 1.1 * error);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void One_value_that_is_not_finite_shows_after_decoding(string name) => Seeded.Check(100, random =>
    {
        var values = Vector(random, random.Next(1, 400));
        values[random.Next(values.Length)] = random.GetItems([float.NaN, float.PositiveInfinity, float.NegativeInfinity], 1)[0];
        var stream = default(RandomStream);
        Assert.False(Named(name).TryDecode(Named(name).Encode(values, ref stream), new float[values.Length]));
    });

    [Fact]
    public void A_position_past_the_end_is_refused()
    {
        var stream = default(RandomStream);
        var payload = VectorCodec.TopK.Encode([1, 2, 3], ref stream);
        payload[^1] = 3;
        Assert.False(VectorCodec.TopK.TryDecode(payload, new float[3]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Zeros_and_the_ends_of_the_range_survive(string name)
    {
        Assert.Equal(new float[130], RoundTrip(Named(name), new float[130]));
        Assert.Equal(0, Named(name).SquaredError(new float[130]));
        Assert.Equal(-3e38, RoundTrip(Named(name), [-3e38f, 0])[0], 3e38 / 2048);
        Assert.Equal(1e-41, RoundTrip(Named(name), [1e-41f, 0])[0], 1e-41 / 2048);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_payload_of_another_size_is_refused(string name) =>
        Assert.False(Named(name).TryDecode(new byte[Named(name).Bytes(40) - 1], new float[40]));

    private static VectorCodec Named(string name) => VectorCodec.All.Single(codec => codec.Name == name);

    /// <summary>Heavy-tailed, a quarter zeros, and at a scale anywhere from 1e-20 to 1e20.</summary>
    private static float[] Vector(Random random, int length)
    {
        var scale = Math.Pow(10, random.Next(-20, 21));
        return [.. Enumerable.Range(0, length).Select(_ =>
            random.Next(4) == 0 ? 0 : (float)(scale * Math.Log(random.NextDouble() / random.NextDouble())))];
    }

    private static float[] RoundTrip(VectorCodec codec, float[] values, int seed = 0)
    {
        var stream = new RandomSource(seed).At(0, 0);
        var decoded = new float[values.Length];
        Array.Fill(decoded, float.NaN);
        Assert.True(codec.TryDecode(codec.Encode(values, ref stream), decoded));
        return decoded;
    }
}
