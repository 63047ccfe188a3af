using System.Text;

namespace ActorCps.Data.Tests;

public class TntpTests
{
    private const string Head = "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n";

    [Fact]
    public void Networks_are_read_in_all_the_habits_of_the_collection() => Seeded.Check(200, random =>
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (nodes, blank, close, offset) =
            (random.Next(2, 9), Any("\t", " ", " \t ", "    "), Any(";", "\t;", "", " ; ~ bridge"), Any(0L, 2_146_237_900));
        var links = Enumerable.Range(0, random.Next(1, 20))
            .Select(_ => (From: random.Next(nodes) + 1, To: random.Next(nodes) + 1, Time: random.Next(999))).ToArray();
        var text =
            $"{Any("", "A town\n")}<NUMBER OF NODES> {nodes}\t\t\n<{Any("NUMBER OF LINKS", "Number of links")}>{links.Length}\n"
            + $"<ORIGINAL HEADER>~ Tail Head ;\n{Any("<END OF METADATA>\n\n", "")}{Any("~ from to\n", "init term capacity length time\n")}"
            + string.Concat(links.Select(link => Any(blank, "") + string.Join(
                blank, offset + link.From, offset + link.To, "9e3", "1.5", link.Time + Any("", ".000", "E+000"),
                "0.15") + close + Any("\n", "\r\n")));

        var network = Network(text);
        int Index(int node) => network.Find(offset + node)!.Value;
        Assert.Equal(links.Select(link => (Index(link.From), Index(link.To), (double)link.Time)), network.Links);
        Assert.Equal(
            links.SelectMany(link => new[] { link.From, link.To }).Distinct().Count(), network.IsPassable.Count(passable => passable));
    });

    [Fact]
    public void Zones_gaps_in_the_numbers_and_closed_links_are_kept()
    {
        var network = Network(Head + "1\t2\t\t1\t7\t0.15;\n2 4 0 1 inf;");
        Assert.Equal([(0, 1, 7), (1, 2, double.PositiveInfinity)], network.Links);
        Assert.Equal([false, true, true], network.IsPassable);
        Assert.Equal((-1, null), (network.Find(3), network.Find(5)));
    }

    [Theory]
    [InlineData(Head + "1 2 1 1 1;\n2 9 1 1 1;", "f:6: the link names the unknown node 9")]
    [InlineData(Head + "1 2 1 1 1;", "f:3: <NUMBER OF LINKS> is 2, but the file has 1")]
    [InlineData(Head + "1 2 1 1 1;\n2 3 1 1 -1;", "f:6: the free-flow time '-1'")]
    [InlineData(Head + "1 2 1 1 1;\n2 3 1", "f:6: a link needs")]
    [InlineData(Head + "Origin 1\n2 : 5.0; 3 : 1.0;", "f:5: a link needs")]
    [InlineData("<NUMBER OF LINKS> 2000000000\n1 2 1 1 1;", "f:1: <NUMBER OF LINKS>")]
    public void Bad_networks_are_refused_with_their_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Network(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Trips_are_read_however_they_are_spaced() => Seeded.Check(200, random =>
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        var trips = (
            from origin in Enumerable.Range(1, 4)
            from to in Enumerable.Range(1, random.Next(6))
            select ((long)origin, (long)to, (double)random.Next(3))).ToArray();
        var text =
            "<NUMBER OF ZONES> 5\n<END OF METADATA>\n~ a note\n" + string.Concat(trips.GroupBy(trip => trip.Item1).Select(group =>
            $"\n{Any("Origin ", "ORIGIN\t")}{group.Key}{Any("\n", " ")}"
            + string.Concat(group.Select(trip => $"{trip.Item2}{Any(":", " :\t")}{trip.Item3}{Any(".0;", " ; ", ";\n", "\n")}"))));
        Assert.Equal(
            trips.Where(trip => trip.Item3 > 0 && trip.Item1 != trip.Item2),
            Trips(text).Trips.Select(trip => (trip.Origin, trip.Destination, trip.Demand)));
    });

    [Theory]
    [InlineData("2 : 5;", "f:1: '2' is out of place")]
    [InlineData("Origin 1\n2 : many;", "f:2: the demand 'many'")]
    [InlineData("<TOTAL OD FLOW> 100\nOrigin 1\n2 : 50;", "f:1: <TOTAL OD FLOW> is 100, but the entries add up to 50")]
    public void Bad_trips_are_refused_with_their_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Trips(text)).Message, StringComparison.Ordinal);

    private static TntpNetwork Network(string text) => TntpNetwork.Parse(Encoding.UTF8.GetBytes(text), "f");

    private static TntpTrips Trips(string text) => TntpTrips.Parse(Encoding.UTF8.GetBytes(text), "f");
}
