using System.Text;

namespace ActorCps.Data.Tests;

public sealed class MeterFolderTests : IDisposable
{
    private const string Early = "2021-05-14 00:00,5\n2021-05-14 00:30,2\n", Late = "2021-05-14 01:00,6\n2021-05-14 01:30,1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Files_of_the_same_times_are_a_meter_each() => Assert.Equal(
        "a: 5 2; b: 5 2", Read(("b.csv", "t,kwh\n" + Early), ("a.csv", "t,kwh\n" + Early), ("README.md", "Meters")).Show());

    [Fact]
    public void Files_that_follow_each_other_are_one_meter_for_each_folder() => Assert.Equal(
        "x: 5 2 6 1; y: 5 2 6 1",
        Read(("x/may.txt", "t,v\n" + Early), ("x/june.txt", "t,v\n" + Late), ("y/all.txt", "t,v\n" + Early + Late)).Show());

    [Fact]
    public void Exports_that_overlap_are_joined_by_their_meters_names()
    {
        var fleet = Read(
            ("1.csv", "meter,t,v\na,2021-05-14 00:00,5\na,2021-05-14 00:30,2\nb,2021-05-14 00:00,3\nb,2021-05-14 00:30,8"),
            ("2.csv", "t,b,a\n2021-05-14 00:30,8,2\n2021-05-14 01:00,1,6"),
            ("households.csv", "meter,rooms\na,3\nb,4"));
        Assert.Equal(("a: 5 2 6; b: 3 8 1", 2), (fleet.Show(), fleet.Counts.Duplicates));
        Assert.Contains("Passed over: households.csv (no times).", FleetText.Describe(fleet, fleet.KwPerUnit));
    }

    [Fact]
    public void The_weather_and_the_export_beside_the_import_are_no_meters()
    {
        var fleet = Read(("import.csv", "t,kwh\n" + Early), ("export.csv", "t,kwh\n" + Early), ("w.csv", "t,temperature\n" + Early));
        Assert.Equal(["export.csv (no load)", "w.csv (no load)"], fleet.Source.PassedOver);
        Assert.Single(fleet.Meters);
    }

    [Fact]
    public void Two_downloads_that_agree_where_they_overlap_are_one_meter() =>
        Assert.Equal(": 5 2 6 1", Read(("a.csv", "t,v\n" + Early), ("b.csv", "t,v\n2021-05-14 00:30,2\n" + Late)).Show());

    [Fact]
    public void Weeks_without_times_follow_each_other_by_name() =>
        Assert.Equal("7: 5 2 6 1", Read(("w45.csv", "VID,V1,V2\n7,6,1"), ("w44.csv", "VID,V1,V2\n7,5,2")).Show());

    [Fact]
    public void A_bad_file_and_an_empty_folder_are_named()
    {
        Assert.Contains("has no meter files", Assert.Throws<InputException>(() => Read()).Message);
        var error = Assert.Throws<InputException>(() => Read(("a.csv", "t,v\n" + Early), ("b.csv", $"t,v\n{Early}2021-05-14 01:00,x")));
        Assert.StartsWith($"{scratch["b.csv"]}:4: v 'x'", error.Message);
    }

    [Fact]
    public void Nem12_gives_the_channels_of_consumption()
    {
        static string Day(int date, double value) => $"300,{date},{string.Join(',', Enumerable.Repeat(value, 48))},A,,,20210516000000,";
        var fleet = Fleets.Parse(Fleets.Lines([
            "100,NEM12,202105160000,FROM,TO",
            "200,NMI0000001,B1E1E2,B1,B1,,1,kWh,30,", Day(20210514, 9),
            "200,NMI0000001,B1E1E2,E1,E1,,1,kWh,30,", Day(20210514, 1), "400,1,48,A,,", Day(20210515, 2),
            "200,NMI0000001,B1E1E2,E2,E2,,1,Wh,30,", Day(20210514, 500),
            "900"]));
        Assert.Equal([.. Enumerable.Repeat(1.5, 48), .. Enumerable.Repeat(2.0, 48)], fleet.Meters.Single());
    }

    [Theory]
    [InlineData("Kunde;Preis\n9;1,5\n007;4\n8;2", null)]
    [InlineData("rooms,customer,price,area\n7,9,1.5,80\n2,7,4,60", null)]
    [InlineData("m,t,kwh,bid\n7,1,0.5,4\n7,2,0.1,4\n9,1,0.3,1.5\n9,2,0.2,", "bid")]
    public void Prices_are_matched_to_meters_by_name(string table, string? column) => Assert.Equal([4, 1.5], Prices(table, column));

    [Theory]
    [InlineData("meter,price\n7,4", "no price for 1 meter of the fleet: 9")]
    [InlineData("meter,price\n7,4\n9,-1", "p:3: price '-1' must be a price from 0")]
    [InlineData("meter,price\n7,4\n9,1\n7,5", "p:4: price '5' is not the meter's price of 4 above")]
    [InlineData("meter,price\n7,high\n9,1\n8,2", "p:2: price 'high' is not a number")]
    [InlineData("meter,price\nx,4\ny,1", "names a meter of the fleet, such as '7'")]
    [InlineData("meter,a,b\n7,4,1\n9,1,2", "--set data.price_column=a")]
    public void A_table_of_prices_that_does_not_fit_is_refused(string table, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Prices(table, column: null)).Message);

    private static double[] Prices(string table, string? column) =>
        MeterPrices.Parse(new(Encoding.UTF8.GetBytes(table), "p"), ["7", "9"], column).Prices;

    private MeterFleet Read(params (string Name, string Text)[] files)
    {
        Array.ForEach(files, file => scratch.Write(file.Name, file.Text));
        return MeterFiles.Read(new DataFiles(), scratch.Root, new());
    }
}
