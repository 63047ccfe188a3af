using System.IO.Compression;
using ActorCps.Data;

namespace ActorCps.Core.Tests;

public sealed class PlaceFileTests : IDisposable
{
    /// <summary>Written by SUMO 1.15 on a grid from netgenerate: two cars and a walker, every 4 s. Its xml2csv.py wrote the CSV.</summary>
    private static readonly string SumoFile = Repository.PathOf("tests/ActorCps.Core.Tests/Fixtures/sumo-grid.fcd.xml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Free_space_between_tables_is_Friis_s_law()
    {
        var context = Radios.Context(
            Sites("x_m,y_m\n0,0\n9000,0\n"), Devices("x_m,y_m\n3000,0\n"), ("radio.path_loss", "free-space"), ("radio.carrier_ghz", 1.93));
        var geography = Networks.Of(context);

        Assert.Equal(1, context.Devices);
        Assert.Equal(2, ((DataFiles)context.Files).Hashes.Count);
        Assert.Equal(-107.7014, geography.GainDb(0, cell: 0), 1e-3);
        Assert.Equal(-107.7014 - 6.0206, geography.GainDb(0, cell: 1), 1e-3);
        Assert.Empty(context.Warnings);
    }

    [Theory]
    [InlineData("x,y,azimuth_deg", null, 90, 200)]
    [InlineData("x,y,azimuth_deg", "north", 0, 250)]
    [InlineData("easting,northing,azimuth", null, 0, 250)]
    public void Rows_in_one_place_are_the_cells_of_a_site(string header, string? from, double first, double third)
    {
        var sites = Sites($"{header}\n0,0,90\n300,0,\n0,0,200\n");
        var geography = from is null ? Networks.Of(sites) : Networks.Of(sites, ("network.azimuth_from", from));

        Assert.Equal([new(0, 0, 0, first), new(1, 300, 0, null), new(0, 0, 0, third)], geography.Cells);
    }

    /// <summary>On WGS 84 at 60°, a degree of latitude is 111,412 m and one of longitude 55,800 m.</summary>
    [Theory]
    [InlineData(10, 10.02)]
    [InlineData(179.99, -179.99)]
    public void Degrees_become_metres(double west, double east)
    {
        var geography = Networks.Of(Sites($"lat,lon\n60,{west}\n60,{east}\n"), Devices($"Longitude,Latitude\n{west},60.01\n"));

        Assert.Equal(1116.0, geography.Cells[3].XM - geography.Cells[0].XM, 0.1);
        Assert.Equal(1114.1, geography.PositionOf(0, 1).YM - geography.Cells[0].YM, 0.1);
    }

    [Fact]
    public void Numbered_devices_come_in_order_and_stay_where_they_are_put()
    {
        var context = Radios.Context(("network.sites", 7), Devices("device,x_m,y_m,indoor,colour\n10,100,0,yes,red\n9,0,200,no,blue\n"));
        var geography = Networks.Of(context);

        Assert.Equal((0, 200), geography.PositionOf(0, 1));
        Assert.Equal([false, true], [geography.IsIndoors(0), geography.IsIndoors(1)]);
        Assert.Contains(context.Inputs, input => input.Contains("2 devices") && input.Contains("Passed over: colour"));
    }

    [Theory]
    [InlineData("time", "100", "102", "110")]
    [InlineData("time_ms", "0", "2000", "10000")]
    [InlineData("timestamp", "2024-03-01 23:59:55", "2024-03-01 23:59:57", "2024-03-02 00:00:05")]
    public void A_trace_is_centred_and_interpolated(string time, string first, string second, string last)
    {
        var context = Radios.Context(
            ("network.sites", 7), Devices($"device,{time},x,y\na,{last},1100,40\nb,{second},1000,40\na,{first},1000,0\n"));
        var geography = Networks.Of(context);

        Assert.Equal((0, 0), geography.PositionOf(0, 6));
        Assert.Equal([3], Enumerable.Range(1, 20).Where(round => geography.IsPresent(1, round)));
        Assert.Contains(context.Inputs, input => input.Contains("x = 1,050 m, y = 20 m"));
        Assert.Contains("no device is present after round 11", Assert.Single(context.Warnings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SUMO_s_vehicles_and_persons_come_and_go(bool isPacked)
    {
        var path = isPacked ? Packed(SumoFile) : SumoFile;
        var context = Radios.Context(("network.sites", 7), ("network.devices_path", path), ("network.centre_devices", false));
        var geography = Networks.Of(context);

        Assert.Equal(3, context.Devices);
        Assert.Equal((30.74 + 78.24) / 2, geography.PositionOf(0, 7).XM, 1e-9);
        Assert.Equal((34.49, 95.20), geography.PositionOf(2, 25));
        Assert.Equal(Enumerable.Range(5, 17), Enumerable.Range(1, 30).Where(round => geography.IsPresent(1, round)));
        Assert.False(geography.IsIndoors(0));
    }

    [Fact]
    public void SUMO_s_CSV_form_has_columns_for_each_kind()
    {
        var table = Parse("timestep_time;vehicle_id;vehicle_x;vehicle_y;person_id;person_x;person_y\n"
            + "0.00;;;;;;\n1.00;7;10.30;-1.60;;;\n1.00;;;;7;5.00;6.00\n2.00;7;12.30;-1.60;;;\n");

        Assert.Equal([new(10.3, -1.6), new(12.3, -1.6), new(5, 6)], table.Points);
        Assert.Equal([0, 1, 0], table.Times!.Seconds);
    }

    [Fact]
    public void SUMO_s_two_forms_give_the_same_traces()
    {
        var xml = Parse(File.ReadAllText(SumoFile));
        var csv = Parse(File.ReadAllText(Path.ChangeExtension(SumoFile, "csv")));

        Assert.Equal(xml.Points, csv.Points);
        Assert.Equal(xml.Times!.Seconds, csv.Times!.Seconds);
    }

    [Theory]
    [InlineData(13.4001, true)]
    [InlineData(15.4, false)]
    public void SUMO_s_speeds_tell_degrees_from_metres(double next, bool isInDegrees) => Assert.Equal(
        isInDegrees,
        Parse($"""
            <!-- <fcd-output.geo value="true"/> -->
            <fcd-export>
            <timestep time="00:00:59"><vehicle id="a" x="13.4" y="52.5"/></timestep>
            <timestep time="00:01:00"><vehicle id="a" x="{next}" y="52.5"/></timestep>
            </fcd-export>
            """).IsInDegrees);

    [Fact]
    public void XML_expands_no_entity()
    {
        var number = new Uri(scratch.Write("number.txt", "5"));
        var error = Assert.Throws<InputException>(() => Parse($"""
            <!DOCTYPE fcd-export [<!ENTITY inner "5"><!ENTITY outer SYSTEM "{number}">]>
            <fcd-export><timestep time="0">&outer;<vehicle id="a" x="&inner;" y="0"/></timestep></fcd-export>
            """));

        Assert.Contains("undeclared entity", error.Message);
    }

    [Theory]
    [InlineData("a,b\n1,2\n", ":1: positions need the columns x_m and y_m")]
    [InlineData("x,y\n", ":1: the table has no rows")]
    [InlineData("x,y\n1,2\n3,far\n4,5\n", ":3: y 'far' is not a number")]
    [InlineData("x,y\n1,2\n3,\n", ":3: y is empty")]
    [InlineData("lat,lon\n95,2\n", ":2: lat '95' must be from -90 to 90")]
    [InlineData("x,y,height\n1,2,-3\n", ":2: height '-3' must be from 0")]
    [InlineData("x,y,indoor\n1,2,maybe\n", ":2: indoor 'maybe' does not say")]
    [InlineData("device,x,y\na,1,2\na,3,4\n", ":3: line 2 puts 'a' elsewhere")]
    [InlineData("device,x,y\na,1,2\nTotal,1,2\n", ":3: device 'Total' names no device")]
    [InlineData("time,x,y\n0,1,2\n", "no column says whose")]
    [InlineData("device,time,x,y\na,0,1,2\na,0,3,4\n", ":3: line 2 puts 'a' elsewhere at the same time")]
    [InlineData("device,time,x,y\na,0,1,2\na,,3,4\na,2,3,4\n", ":3: time is empty")]
    [InlineData("device,time,x,y,indoor\na,0,1,2,0\na,1,3,4,1\n", ":3: indoor '1' differs from line 2")]
    [InlineData("<routes/>", ":1: this XML is <routes>")]
    [InlineData("<fcd-export/>", "holds no vehicle or person")]
    [InlineData("<fcd-export>\n<timestep time=\"0\">", ":2: the XML is damaged or cut short")]
    [InlineData("<fcd-export><timestep time=\"0\">\n<vehicle id=\"a\" y=\"1\"/>", ":2: this <vehicle> has no x")]
    [InlineData("<fcd-export><timestep time=\"0\">\n<vehicle id=\"a\" x=\"NaN\" y=\"1\"/>", ":2: x 'NaN' is no coordinate")]
    public void A_bad_file_of_devices_is_refused_with_its_line(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(text)).Message);

    [Theory]
    [InlineData("x,y\n0,0\n0,0\n", 1, "sites.csv:3: line 2 has an antenna in the same place")]
    [InlineData("lat,lon\n50,8\n", 1, "the devices are in metres, but the sites")]
    [InlineData("x,y\n0,0\n", 2, "devices is 2, but")]
    public void Tables_that_do_not_fit_are_refused(string sites, int devices, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Networks.Of(Sites(sites), Devices("x,y\n50,0\n"), ("devices", devices))).Message);

    [Theory]
    [InlineData("x,y\n100,0\n5000,0\n", "1 of 2 positions lie more than 750 m from every site")]
    [InlineData("x,y\n13.40,52.50\n13.41,52.52\n", "name them longitude and latitude")]
    [InlineData("device,time,x,y\na,45366.3333,0,0\na,45366.3335,90,0\na,45466,9,0\n", "not a spreadsheet's days")]
    [InlineData("device,time,x,y\nbus,0,0,0\nBus,1,9,0\nbus,100,90,0\n", "'bus' and 'Bus' were read as two devices")]
    public void Positions_that_look_wrong_get_a_warning(string devices, string warning)
    {
        var context = Radios.Context(("network.sites", 7), Devices(devices));
        Networks.Of(context);

        Assert.Contains(warning, Assert.Single(context.Warnings));
    }

    private static DeviceTable Parse(string text) => new PlaceReader().ParseDevices(System.Text.Encoding.UTF8.GetBytes(text), "devices");

    private (string, object) Sites(string text) => ("network.sites_path", scratch.Write("sites.csv", text));

    private (string, object) Devices(string text) => ("network.devices_path", scratch.Write("devices.csv", text));

    private string Packed(string path)
    {
        using var packed = new GZipStream(File.Create(scratch["fcd.xml.gz"]), CompressionLevel.Fastest);
        packed.Write(File.ReadAllBytes(path));
        return scratch["fcd.xml.gz"];
    }
}
