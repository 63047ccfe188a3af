namespace ActorCps.Core.Tests;

public sealed class RateTests
{
    [Theory]
    [InlineData(1, 90, 6)]
    [InlineData(3, 180, 3)]
    [InlineData(0, 0, Radio.NoSignal)]
    public void The_default_block_carries_90_bits_for_each_doubling(double gain, double bits, long blocksForAReading)
    {
        var radio = Radios.Of(new ConstantChannel());
        Assert.Equal(
            (30_000, bits, blocksForAReading), (radio.Budget, radio.BitsPerBlock(gain), Radio.Blocks(512, radio.BitsPerBlock(gain))));
    }

    [Fact]
    public void Cqi_takes_the_highest_entry_under_capacity_less_the_gap()
    {
        // The table as the standard defines it: bits a symbol, times a code rate in 1,024ths.
        int[] rates = [78, 120, 193, 308, 449, 602, 378, 490, 616, 466, 567, 666, 772, 873, 948];
        var table = rates.Select((rate, i) => (i < 6 ? 2 : i < 9 ? 4 : 6) * rate / 1024.0).ToArray();
        var radio = Radios.Of(new ConstantChannel(), ("radio.rate", "cqi"));
        for (var decibels = -10.0; decibels < 35; decibels += 0.125)
        {
            var snr = Math.Pow(10, decibels / 10);
            Assert.Equal(90 * table.LastOrDefault(bits => bits <= Math.Log2(1 + (snr / 5.5294))), radio.BitsPerBlock(snr), 0.005);
        }
    }
}
