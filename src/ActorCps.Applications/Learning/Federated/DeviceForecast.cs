namespace ActorCps.Applications;

/// <summary>
/// What the operator expects each device's upload to be worth, from what it has and has not delivered. A device that was never heard
/// counts as the best. One that stays silent would thus take a grant in every round, so its worth halves with each that it misses.
/// </summary>
internal sealed class DeviceForecast(FederatedPlan plan)
{
    private const int MostHalvings = 30;
    private const double Unheard = -1;

    private readonly UtilityHistory history = new(plan.Devices);
    private readonly double[] lastLosses = [.. Enumerable.Repeat(Unheard, plan.Devices)];
    private readonly int[] readyRounds = new int[plan.Devices];
    private readonly int[] misses = new int[plan.Devices];

    /// <summary>The paper's rule, with one gradient a round, goes by the history alone.</summary>
    private bool IsBeyondThePaper => plan.Epochs > 0 || plan.HasNote;

    public IEnumerable<Offer> Offers(int round) => (plan.ValuesLoss ? ExpectLosses() : history.Expect()).SelectMany((worth, device) =>
        readyRounds[device] > round ? [] : plan.Offers.Expected(device, Math.ScaleB(worth, -misses[device])));

    public void Hear(int device, double worth, double loss)
    {
        history.Note(device, worth);
        lastLosses[device] = loss;
        misses[device] = 0;
    }

    public void Miss(int device) => misses[device] = IsBeyondThePaper ? Math.Min(MostHalvings, misses[device] + 1) : 0;

    public void Postpone(int device, int readyRound) => readyRounds[device] = readyRound;

    public void CloseRound() => history.CloseRound();

    public void Save(BinaryWriter writer)
    {
        history.Save(writer);
        if (IsBeyondThePaper)
        {
            writer.WriteArray(lastLosses);
            writer.WriteArray(readyRounds);
            writer.WriteArray(misses);
        }
    }

    public void Load(BinaryReader reader)
    {
        history.Load(reader);
        if (IsBeyondThePaper)
        {
            reader.ReadInto(lastLosses.AsSpan());
            reader.ReadInto(readyRounds.AsSpan());
            reader.ReadInto(misses.AsSpan());
        }
    }

    private double[] ExpectLosses()
    {
        var aboveAll = lastLosses.Max() is > 0 and var highest ? 1.5 * highest : 1;
        return Array.ConvertAll(lastLosses, loss => loss == Unheard ? aboveAll : loss);
    }
}
