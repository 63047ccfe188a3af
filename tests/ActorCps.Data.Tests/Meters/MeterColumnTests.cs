using static ActorCps.Data.Tests.Fleets;

namespace ActorCps.Data.Tests;

/// <summary>Which columns are meters, times and readings.</summary>
public sealed class MeterColumnTests
{
    private const string Both = "7: 5 2 6; 9: 3 8 1";

    [Theory]
    [InlineData("Zählpunkt,Zeitstempel,Menge\n7,@0,5\n7,@1,2\n7,@2,6\n9,@0,3\n9,@1,8\n9,@2,1")]
    [InlineData("x,y,z\n5,@0,7\n3,@0,9\n2,@1,7\n8,@1,9\n6,@2,7\n1,@2,9")]
    [InlineData("7,@0,5\n7,@1,2\n7,@2,6\n9,@0,3\n9,@1,8\n9,@2,1")]
    [InlineData(",p,q,r\n0,7,@0,5\n1,7,@1,2\n2,7,@2,6\n3,9,@0,3\n4,9,@1,8\n5,9,@2,1")]
    [InlineData("reading_id,p,q,r\n11,7,@0,5\n15,7,@1,2\n12,7,@2,6\n19,9,@0,3\n14,9,@1,8\n21,9,@2,1")]
    [InlineData("p,plz,kwp,q,r\n7,80,2.5,@0,5\n7,80,2.5,@1,2\n7,80,2.5,@2,6\n9,80,4,@0,3\n9,80,4,@1,8\n9,80,4,@2,1")]
    [InlineData("p,q,r,°C\n7,@0,5,9.5\n7,@1,2,9.1\n7,@2,6,9\n9,@0,3,8\n9,@1,8,8.5\n9,@2,1,7")]
    [InlineData("p,von,bis,r\n7,@0,@1,5\n7,@1,@2,2\n7,@2,@3,6\n9,@0,@1,3\n9,@1,@2,8\n9,@2,@3,1")]
    [InlineData("exported,p,q,r\n@9,7,@0,5\n@9,7,@1,2\n@9,7,@2,6\n@9,9,@0,3\n@9,9,@1,8\n@9,9,@2,1")]
    [InlineData("p,q,r\n7,0,5\n7,900,2\n7,1800,6\n9,0,3\n9,900,8\n9,1800,1", "p")]
    [InlineData("meter,k,r\n7,1,5\n7,2,2\n7,3,6\n9,1,3\n9,2,8\n9,3,1")]
    [InlineData("Meter ID,all\nFrom,@0\nTo,@2\n\np,q,r\n7,@0,5\n7,@1,2\n7,@2,6\n9,@0,3\n9,@1,8\n9,@2,1\nEnd of report")]
    [InlineData("q,7,9\n@0,5,3\n@1,2,8\n@2,6,1")]
    [InlineData("q,7,9,Total\n@0,5,3,8\n@1,2,8,10\n@2,6,1,7")]
    [InlineData("n,q,7,9,hour,Outdoor temp,note\n1,@0,5,3,0,9,\n2,@1,2,8,0,9.5,checked\n3,@2,6,1,0,8,")]
    [InlineData("q,7,9,t\n,-,-,°C\n@0,5,3,20\n@1,2,8,21\n@2,6,1,20")]
    [InlineData("q 7 9\n1621000800 5 3\n1621001700 2 8\n1621002600 6 1")]
    [InlineData("p,@0,@1,@2\n7,5,2,6\n9,3,8,1")]
    [InlineData("p,plz,@2,@1,@0\n7,8000,6,2,5\n9,8001,1,8,3")]
    [InlineData("p,rooms,V3,V1,V2,Total,Remark\n7,4,6,5,2,13,new\n9,2,1,3,8,12,")]
    [InlineData("meter,installed,1,2,3\n7,2019-03-01,5,2,6\n9,2020-11-23,3,8,1")]
    [InlineData("p,plz,Jan,Feb,Mar\n7,8000,5,2,6\n9,8001,3,8,1")]
    public void Content_shows_the_columns_whatever_they_are_called(string text, string? meter = null) =>
        Assert.Equal(Both, Parse(text, new() { Meter = meter is null ? null : [meter] }).Show());

    [Theory]
    [InlineData("t,Office,Production,Warehouse", 3)]
    [InlineData("t,Bakery,Import Ltd,Grid Road 4", 3)]
    [InlineData("t,Library (kWh),Solar Lab,Gas Works", 3)]
    [InlineData("t,House A usage,House B,192.168.1.8", 3)]
    [InlineData("t,Meter 1 Import,Meter 1 Export,Meter 2 Import", 2)]
    [InlineData("t,house1_grid_import,house1_fridge,house1_pv", 1)]
    [InlineData("t,Strom (kWh),Wasser (l),Temperatur", 1)]
    [InlineData("t,1.8.1,1.8.2,2.8.0", 1)]
    public void A_word_in_a_meters_name_drops_no_meter(string header, int meters) =>
        Assert.Equal(meters, Parse($"{header}\n@0,5,1,3\n@1,2,4,1\n@2,3,2,2").Meters.Length);

    [Theory]
    [InlineData("meter,t,kwh,wind\na,@0,2,5.5\na,@1,2,3\nb,@0,2,4\nb,@1,2,1", "a: 2 2; b: 2 2")]
    [InlineData("meter,kwh,t\na,2,@0\na,2,@1\nb,2,@0\nb,2,@1", "a: 2 2; b: 2 2")]
    [InlineData("meter,side,t,v\nSmith,N,@0,1\nSmith,N,@1,2\nWatts,W,@0,4\nWatts,W,@1,3", "Smith: 1 2; Watts: 4 3")]
    [InlineData("meter,t,v\n01,@0,1\n01,@1,2\n1,@0,4\n1,@1,3", "01: 1 2; 1: 4 3")]
    [InlineData("meter,t,v\n1.1,@0,1\n1.1,@1,2\n1.2,@0,4\n1.2,@1,3", "1.1: 1 2; 1.2: 4 3")]
    [InlineData("meter,V1,V2\n20240101,1,2\n20240102,4,3\n20240103,0,1", "20240101: 1 2; 20240102: 4 3; 20240103: 0 1")]
    [InlineData("meter,night,day,evening\na,1.5,2.5,1\nb,4,0.5,2\nc,1,7.5,0", "a: 1.5 2.5 1; b: 4 0.5 2; c: 1 7.5 0")]
    [InlineData("p,t,v\nx,@0:01,1\ny,@0:02,4\nx,@1:01,2\ny,@1:02,3\nx,@2:01,0\ny,@2:02,5", "x: 1 2 0; y: 4 3 5")]
    [InlineData("p,t,v\n7,@0,1\n7,@1,2\n7,@2,1\n7,@3,3\n9,@4,4\n9,@5,3\n9,@6,5\n9,@7,1", "7: 1 2 1 3 3 3 3 3; 9: 4 4 4 4 4 3 5 1")]
    [InlineData("meter,date,0:00,12:00\na,2021-05-14,1,2\nb,2021-05-14,4,3", "a: 1 2; b: 4 3")]
    [InlineData("t,2021-05-14,2021-05-15\n0:00,1,4\n12:00,2,3", ": 1 2 4 3")]
    public void Loads_and_names_that_look_like_something_else_are_read_as_what_they_are(string text, string fleet) =>
        Assert.Equal(fleet, Parse(text).Show());

    [Theory]
    [InlineData("t,GC,GG\n@0,5,1\n@1,2,4")]
    [InlineData("t,PV (kW),Load (kW),Voltage\n@0,1,5,231\n@1,4,2,229")]
    [InlineData("t,Aggregate,Appliance1,Appliance2\n@0,5,1,0\n@1,2,0,1")]
    [InlineData("Name,(name)\nFrom,@0\nTo,@1\nwhat,t,v\nUsage,@0,5\nUsage,@1,2")]
    [InlineData("t,kWh,kW\n@0,5,20\n@1,2,8")]
    [InlineData("t,Import T1 kWh,Import T2 kWh,Export T1 kWh\n@0,5,0,3\n@1,0,2,4")]
    [InlineData("Asiakas,t,Määrä\n643007523021086935,@0,5\n643007523021086935,@1,2")]
    [InlineData("t,what,v\n@0,Export,1\n@0,Import,5\n@1,Export,4\n@1,Import,2")]
    [InlineData("t,what,v\n@0,Offtake Night,5\n@0,Injection Night,1\n@1,Offtake Day,2\n@1,Injection Day,4")]
    [InlineData("t,v,unit\n@0,5,kWh\n@0,1,kVArh\n@1,2,kWh\n@1,4,kVArh")]
    [InlineData("t,Usage Delivered\n@0,5\n@1,2\nNext block,\nt,Usage Received\n@0,1\n@1,4")]
    public void One_house_is_one_meter_whatever_else_its_export_holds(string text) =>
        Assert.Equal([5, 2], Assert.Single(Parse(text).Meters));

    [Fact]
    public void Solar_as_a_trait_of_a_customer_leaves_no_customer_out() => Assert.Equal(
        "a: 5 2; b: 3 8", Parse("meter,segment,t,v\na,solar,@0,5\na,solar,@1,2\nb,consumption only,@0,3\nb,consumption only,@1,8").Show());

    [Fact]
    public void Names_that_are_too_long_for_a_double_stay_apart() => Assert.Equal(
        ["541448820052377134", "541448820052377135"],
        Parse("p,t,v\n541448820052377134,@0,5\n541448820052377134,@1,2\n541448820052377135,@0,3\n541448820052377135,@1,8").Names);

    [Theory]
    [InlineData("meter,t,x,y\na,@0,5.5,1.5\na,@1,2,4\nb,@0,3,9\nb,@1,8,7", "could be in x, y", "--set data.value_columns=x")]
    [InlineData("meter,art,t,v\na,ein,@0,5\na,aus,@0,1\na,ein,@1,2\na,aus,@1,4", "(ein, aus)", "--set data.reading_kinds=ein")]
    [InlineData("t,a,b,Total\n@0,1,2,9\n@1,2,1,7", "not the sum", "--set data.ignore_columns=Total")]
    [InlineData("p,t,q\n2,@0,7\n2,@1,7\n3,@0,9\n3,@1,9", "either p or q", "--set data.meter_column=p")]
    [InlineData("5,1,1\n7,2,2", "could be names or readings", "--set 'data.meter_column=column 1'")]
    public void Two_readings_are_refused_with_the_columns_and_the_line_that_settles_them(string text, string doubt, string mend)
    {
        var message = Refusal(text);
        Assert.All([doubt, "The columns are", mend], part => Assert.Contains(part, message));

        string[] value = [mend.Split('=')[1].TrimEnd('\'')];
        var settled = Parse(text, mend.Split(['.', '='])[1] switch
        {
            "value_columns" => new() { Values = value },
            "reading_kinds" => new() { Kinds = value },
            "ignore_columns" => new() { Ignored = new(value) },
            _ => new MeterChoices { Meter = value },
        });
        Assert.Equal(2, settled.Length);
    }

    [Fact]
    public void Daily_rows_of_48_numbered_columns_need_a_word_on_their_layout()
    {
        var text = Lines(["date," + string.Join(',', Enumerable.Range(1, 48).Select(i => $"V{i}")),
            .. Enumerable.Range(13, 3).Select(day => $"2021-05-{day}," + string.Join(',', Enumerable.Range(day, 48).Select(i => i % 5)))]);
        Assert.Contains("--set data.layout=row-a-day", Refusal(text));
        Assert.Equal(144, Assert.Single(Parse(text, new() { Layout = "row-a-day" }).Meters).Length);
        Assert.Equal(48, Parse(text, new() { Layout = "column-a-meter" }).Meters.Length);
    }

    [Fact]
    public void Columns_of_one_name_are_meters_of_their_own_without_times_too() => Assert.Equal(
        "column 1: 1 2 3; column 2: 2 3 1; column 3: 3 1 2",
        Parse("kWh,kWh,kWh\n1,2,3\n2,3,1\n3,1,2", new() { Layout = "column-a-meter" }).Show());

    [Fact]
    public void A_name_with_leading_zeros_is_not_taken_for_a_place()
    {
        const string Text = "t,001,002,003\n@0,1,2,3\n@1,4,5,6";
        Assert.Equal("003", TomlReader.ReadValue("data.value_columns", "003", "--set"));
        Assert.Equal(3L, TomlReader.ReadValue("seed", "003", "--set"));
        Assert.Equal([2, 5], Parse(Text, new() { Values = ["3"] }).Meters.Single());
        Assert.Equal([3, 6], Parse(Text, new() { Values = ["003"] }).Meters.Single());
        Assert.Equal([2, 5], Parse(Text, new() { Values = ["column 3"] }).Meters.Single());
    }

    [Fact]
    public void Named_columns_and_kinds_are_added_up()
    {
        const string Circuits = "home,t,oven,fridge\na,@0,1,2\na,@1,3,\nb,@0,0,1\nb,@1,5,1";
        const string Kinds = "meter,c,t,v\na,GC,@0,5\na,CL,@0,1\na,GG,@0,9\na,GC,@1,2\na,CL,@1,3\na,GG,@1,9";
        Assert.Equal("a: 3 3; b: 1 6", Parse(Circuits, new() { Values = ["oven", "fridge"] }).Show());
        Assert.Equal("a: 5 2", Parse(Kinds).Show());
        Assert.Equal("a: 6 5", Parse(Kinds, new() { Kinds = ["gc", "CL"] }).Show());
    }

    [Fact]
    public void A_column_that_is_unlike_the_meters_beside_it_is_warned_of() => Assert.Contains(
        "--set data.ignore_columns=Lämpötila",
        Parse("t,talo 1,talo 2,Lämpötila\n@0,0.5,0.3,19.5\n@1,0.2,0.8,19.1").Source.Warnings.Single().Replace("'", ""));

    [Theory]
    [InlineData("t,kW", 1)]
    [InlineData("t,Energy (kWh)", 2)]
    [InlineData("t,usage k wh", 2)]
    [InlineData("t,consumptionWh", 0.002)]
    [InlineData("t,load_MW", 1000)]
    [InlineData("t,power_w", 0.001)]
    [InlineData("t,Value [W]", 0.001)]
    [InlineData("t,KWH/hh (per half hour)", 2)]
    [InlineData("t,v", 2)]
    [InlineData("t,power (mW)", 1e-6)]
    [InlineData("t,Effekt (kWh/h)", 1)]
    [InlineData("Solar system size,5 kW\nt,v", 2)]
    [InlineData("t,MW01", 2)]
    [InlineData("Unit,W\nt,v", 0.001)]
    [InlineData("t,v\n,kW", 1)]
    public void The_header_and_the_spacing_give_the_unit(string header, double kwPerUnit) =>
        Assert.Equal(kwPerUnit, Parse($"{header}\n@0,5\n@2,2\n@4,3").KwPerUnit, 1e-12);

    [Fact]
    public void Columns_of_different_units_are_brought_to_one() =>
        Assert.Equal("a (kW): 2 1; b (kWh): 2 4", Parse("t,a (kW),b (kWh)\n@0,2,0.5\n@1,1,1").Show());

    [Theory]
    [InlineData("VID,V1,V2\n1,1,1\n1,2,2", "f:3: VID '1' is on line 2 too")]
    [InlineData("VID,V1,V2\n1,1,1\n2,2,high", "f:3: V2 'high' is not a number")]
    [InlineData("VID,V1,V2\na,1,1\nTotal,1,1", "f:3: VID 'Total' looks like a row of totals")]
    [InlineData("VID,V1\n1,1", "f:1: each meter needs at least two readings")]
    [InlineData("time_s,v\nnow,1\n900,2\n1800,1", "f:2: time_s 'now' is not a number")]
    [InlineData("t,v\n@0,1 kWh\n@1,2 kWh", "f:1: no column holds readings")]
    [InlineData("t,v\n@0,1\nnoon,2\n@2,2", "f:3: t 'noon' is not a date")]
    [InlineData("t;v\n@0;1,234\n@1;2", "f:2: v '1,234' could be 1.234 or 1234")]
    [InlineData("meter,time,kw\na,1,1\na,1,2\na,2,2", "f:3: meter 'a' has another reading at this time, at f:2: 1 and 2")]
    [InlineData("t,v\n1921-05-14 00:00:00,1\n@0:00,1\n@0:01,2\n@0:02,2\n@0:03,1", "Check the first time, at f:2")]
    public void Bad_readings_are_refused_with_their_line(string text, string message) => Assert.Contains(message, Refusal(text));

    [Fact]
    public void A_key_that_names_no_column_lists_those_that_there_are() => Assert.Contains(
        "no column 'metre', which data.meter_column names. Did you mean 'meter'? The columns are meter (text), t (times), v (numbers).",
        Refusal("meter,t,v\na,@0,1\na,@1,2", new() { Meter = ["metre"] }));

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_never_crashes() => Seeded.Check(6000, random =>
    {
        var text = random.GetItems(
        [
            "id,kind,t,kwh\na,import,@0,1\na,export,@0,2\na,import,@1,3\na,export,@1,0\nb,import,@1,4\nb,import,@2,1",
            "date,time,a,b\n31/10/2021,01:30,10,2\n31/10/2021,02:00,11,\n31/10/2021,02:00,12,3\n31/10/2021,02:30,13,3",
            "id,day,0:00,8:00,16:00\n1,20210328,1,2,3\n1,20210329,4,5,6\n2,20210328,7,8,9",
            "date,hour,v\n2021-03-28,1,5\n2021-03-28,2,6\n2021-03-29,1,5",
            "id,V1,V2,V3\n1,2,3,4\n2,5,6,7",
        ], 1)[0].ToCharArray();
        for (var changes = random.Next(1, 5); changes > 0; changes--)
        {
            text[random.Next(text.Length)] = ",,;\n\n\" -e019.:x"[random.Next(15)];
        }

        var failure = Record.Exception(() =>
            Assert.All(Parse(new(text)).Meters, readings => Assert.True(readings.Length > 1 && readings.All(double.IsFinite))));
        Assert.True(failure is null or InputException, $"{new string(text)}\n{failure}");
    });
}
