using System.Text;

namespace ActorCps.Data.Tests;

public class MeterFileTests
{
    [Fact]
    public void The_three_layouts_give_the_same_readings() => Seeded.Check(100, random =>
    {
        var times = Enumerable.Range(0, random.Next(2, 9)).ToArray();
        var meters = Enumerable.Range(0, random.Next(1, 6)).Select(_ => times.Select(_ => (double)random.Next(-5, 99)).ToArray())
            .ToArray();
        string Stamp(int time) => $"{13 + (time / 4)}/01/2024 0:{time % 4 * 15:00}";
        string Lines(IEnumerable<IEnumerable<object>> rows) => string.Join('\n', rows.Select(row => string.Join(';', row)));
        random.Shuffle(times);

        Assert.Equal(meters, Parse(Lines([
            [.. times.Select(time => $"V{time + 1}"), "Meter", "Remark"],
            .. meters.Select((readings, meter) =>
                times.Select(time => (object)readings[time]).Append(700 + meter).Append("checked"))])).Meters);
        Assert.Equal(meters, Parse(Lines([
            ["when", .. meters.Select((_, meter) => $"house {meter}")],
            .. times.Select(time => meters.Select(readings => (object)readings[time]).Prepend(Stamp(time)))])).Meters);
        Assert.Equal(meters, Parse(Lines([
            ["id", "timestamp", "kWh"],
            .. times.SelectMany(time => meters.Select((readings, meter) => new object[] { meter, Stamp(time), readings[time] }))]))
                .Meters);
    });

    [Fact]
    public void A_gap_is_noted_and_holds_the_reading_before()
    {
        var file = Parse("VID,V1,V2,V3,V4\n1,1,1,1,1\n2,NA,5,,7");
        Assert.Equal([5, 5, 5, 7], file.Meters[1]);
        Assert.StartsWith("f:3: V1 'NA'", file.FirstGap, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("VID,V1,V2\n1,1,1\n1,2,2", "f:3: VID '1' is on line 2 too")]
    [InlineData("VID,V1,V2\n1,1,1\n2,2,high", "f:3: V2 'high' is not a number")]
    [InlineData("VID,V1,V2,Total\n1,1,1,2", "f:1: the column 'Total'")]
    [InlineData("VID,V1\n1,1", "f:1: each meter needs at least two readings")]
    [InlineData("5,1,1\n7,2,2", "f:1: the first column could be names or readings")]
    [InlineData("meter,time,kw\na,1,1\na,1,2", "f:3: meter 'a' has a reading at this time already")]
    public void Bad_readings_are_refused_with_their_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Parse(text)).Message, StringComparison.Ordinal);

    private static MeterFile Parse(string text) => MeterFile.Parse(Encoding.UTF8.GetBytes(text), "f");
}
