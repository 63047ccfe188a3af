namespace ActorCps.Applications;

/// <summary>
/// Values link readings jointly. Links in series are worth more together than alone, so whole routes are planned first
/// (<see cref="Corridors"/>). Then each link is valued given the others that would be granted, on times that the operator
/// draws from their known ranges (<see cref="MarginalSavings"/>). A trial allocation follows every step.
/// </summary>
internal sealed class RouteForecast(City city, Traffic traffic, RandomSource guesses)
{
    private const int MostPasses = 12;
    private const int MostSamples = 32;

    /// <summary>Each stage visits about this many links a round at most, so a large network gets fewer passes and samples.</summary>
    private const long MostVisits = 6_000_000;

    /// <summary>Blocks start cheap, so that trips find the fast roads before they settle for shared ones.</summary>
    private const double OpeningDiscount = 0.7;

    /// <summary>The share of a link's own Δ that it keeps, so that spare blocks go to links that may yet shorten a route.</summary>
    private const double TieBreak = 0.01;

    private readonly MarginalSavings margins = new(city, traffic);

    public double[] Value(SchedulingRound round)
    {
        var links = traffic.Best.Length;
        var passes = Math.Clamp(MostVisits / links / Math.Max(1, city.TripsByOrigin.Length), 2, MostPasses);
        var samples = Math.Min(MostVisits / links / Math.Max(1, city.TripsByOrigin.Sum(trips => trips.Length)), MostSamples);
        var offers = round.Span;
        var values = new double[offers.Length];
        var corridors = new Corridors(city, traffic, offers);
        var price = 0.0;
        for (var pass = 1; pass <= passes; pass++)
        {
            corridors.Reroute(price * (1 - (OpeningDiscount * (passes - pass) / passes)));
            for (var i = 0; i < offers.Length; i++)
            {
                values[i] = corridors.Saving(offers[i].Device) + (TieBreak * offers[i].Utility);
            }

            var asked = Trial(round, values).Price;
            price = pass == 1 ? asked : (price + asked) / 2;
        }

        for (var sample = 0; sample < samples; sample++)
        {
            var savings = margins.Given(Guess(round, Trial(round, values).Grants, sample));

            // A running mean, in which the planned routes count as one sample.
            for (var i = 0; i < offers.Length; i++)
            {
                values[i] += (savings[offers[i].Device] - values[i]) / (sample + 2);
            }
        }

        return values;
    }

    /// <summary>What these values would be granted, and the price of a block: the best value per block that is turned down.</summary>
    private static (int[] Grants, double Price) Trial(SchedulingRound round, double[] values)
    {
        var ratios = new double[values.Length];
        for (var i = 0; i < ratios.Length; i++)
        {
            ratios[i] = values[i] / round.Span[i].Blocks;
        }

        var grants = Ranking.Grant(round, new Ranking.ByTable(ratios));
        Array.ForEach(grants, position => ratios[position] = 0);
        return (grants, ratios.Length > 0 ? ratios.Max() : 0);
    }

    /// <summary>Times as they might be known after these grants. Odd samples mirror the one before, which steadies the mean.</summary>
    private double[] Guess(SchedulingRound round, int[] grants, int sample)
    {
        double[] times = [.. traffic.Worst];
        foreach (var position in grants)
        {
            var link = round.Span[position].Device;
            var share = guesses.At((link * MostSamples) + (sample / 2), round.Number).NextDouble();
            times[link] = traffic.Best[link] + (traffic.Range(link) * (sample % 2 == 0 ? share : 1 - share));
        }

        return times;
    }
}
