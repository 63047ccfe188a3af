namespace ActorCps.Applications;

/// <summary>
/// Values link readings jointly. Links in series are worth more together than alone, so whole routes are planned first
/// (<see cref="Corridors"/>). Then each link is valued given the others that would be granted, on times that the operator
/// draws from their known ranges (<see cref="MarginalSavings"/>). A trial allocation follows every step.
/// </summary>
internal sealed class RouteForecast(City city, Traffic traffic, int steps, RandomSource random)
{
    private const double ShareOfPasses = 0.6;

    /// <summary>A step that visits more links than this is taken less often, by the square of the excess.</summary>
    private const double FullEffortVisits = 200_000;

    /// <summary>Blocks start cheap, so that trips find the fast roads before they settle for shared ones.</summary>
    private const double OpeningDiscount = 0.7;

    /// <summary>The share of a link's own Δ that it keeps, so that spare blocks go to links that may yet shorten a route.</summary>
    private const double TieBreak = 0.01;

    private readonly MarginalSavings margins = new(city, traffic);
    private readonly RandomSource jitter = random.For("price jitter");
    private readonly RandomSource guesses = random.For("guessed time");

    public double[] Value(SchedulingRound round)
    {
        var passes = Math.Max(2, Affordable(steps * ShareOfPasses, city.TripsByOrigin.Length));
        var samples = Affordable(steps * (1 - ShareOfPasses), city.TripsByOrigin.Sum(trips => trips.Length));
        var offers = round.OfferSpan;
        var values = new double[offers.Length];
        var corridors = new Corridors(city, traffic, offers);
        var price = 0.0;
        for (var pass = 1; pass <= passes; pass++)
        {
            var heat = (double)(passes - pass) / passes;
            corridors.Reroute(price * (1 - (OpeningDiscount * heat)), heat, jitter.At(pass, round.Number));
            for (var i = 0; i < offers.Length; i++)
            {
                values[i] = corridors.Saving(offers[i].Device) + (TieBreak * offers[i].Utility);
            }

            var asked = Trial(round, values).Price;
            price = pass == 1 ? asked : (price + asked) / 2;
        }

        var shares = new double[traffic.Best.Length];
        for (var sample = 0; sample < samples; sample++)
        {
            // Odd samples mirror the one before, which steadies the mean.
            var stream = guesses.At(sample, round.Number);
            foreach (ref var share in shares.AsSpan())
            {
                share = sample % 2 == 0 ? stream.NextDouble() : 1 - share;
            }

            var savings = margins.Given(Guess(round, Trial(round, values).Grants, shares));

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
            ratios[i] = values[i] / round.OfferSpan[i].Blocks;
        }

        var grants = round.GrantByScores(ratios);
        Array.ForEach(grants, position => ratios[position] = 0);
        return (grants, ratios.Length > 0 ? ratios.Max() : 0);
    }

    private int Affordable(double wanted, int searches)
    {
        var effort = Math.Min(1, FullEffortVisits / traffic.Best.Length / searches);
        return (int)Math.Round(wanted * effort * effort);
    }

    /// <summary>Times as they might be known after these grants, each at its share of the link's range.</summary>
    private double[] Guess(SchedulingRound round, int[] grants, double[] shares)
    {
        double[] times = [.. traffic.Worst];
        foreach (var position in grants)
        {
            var link = round.OfferSpan[position].Device;
            times[link] = traffic.Best[link] + (traffic.Range(link) * shares[link]);
        }

        return times;
    }
}
