namespace ActorCps;

/// <summary>One fault of one run: its settings, where and when it may strike, and its own randomness.</summary>
public sealed class FaultScope
{
    private readonly SettingValues values;
    private readonly bool[] devices;
    private readonly RangeSet rounds;
    private readonly RangeSet cells;
    private readonly RandomSource[] byMessage;

    internal FaultScope(Fault fault, FaultKind kind, FaultTarget target, RandomSource random)
    {
        values = fault.Values;
        Target = target;
        Random = random;
        Probability = Get(FaultKeys.Probability);
        var messages = kind.Settings.Contains(FaultKeys.Message) ? Get(FaultKeys.Message) : "all";
        Message = Enum.TryParse<MessageKind>(messages, ignoreCase: true, out var message) ? message : null;
        byMessage = Array.ConvertAll(Enum.GetNames<MessageKind>(), random.For);
        rounds = RangeSet.Parse(Get(FaultKeys.Rounds), 1)!;
        cells = RangeSet.Parse(kind.TakesCells ? Get(FaultKeys.Cells) : "all", 0)!;
        devices = ChooseDevices();
        if (cells.HighestNamed >= target.Cells)
        {
            throw Error(FaultKeys.Cells, $"there is no cell {cells.HighestNamed}: this scenario has {Wording.Count(target.Cells, "cell")}, "
                + "counted from 0. network.sites gives it more.");
        }

        if (rounds.Lowest < 1)
        {
            throw Error(FaultKeys.Rounds, "rounds count from 1, so there is no round 0.");
        }
    }

    /// <summary>The run, with its own keys and its files.</summary>
    public RunContext Context => Target.Context;

    /// <summary>A source that is this fault's alone. Adding or removing another fault leaves its draws as they are.</summary>
    public RandomSource Random { get; }

    internal FaultTarget Target { get; }

    internal double Probability { get; }

    /// <summary>The only kind of message that it strikes; null for all.</summary>
    internal MessageKind? Message { get; }

    /// <summary>The value of one of the fault's keys, or its default.</summary>
    public T Get<T>(Setting<T> setting) => values.Get(setting);

    /// <summary>An error to throw that points at the line of one of the fault's keys.</summary>
    public InputException Error(Setting setting, string problem) =>
        values.Error(values.IsSet(setting) ? setting.Key : FaultKeys.Kind.Key, problem);

    /// <summary>Tosses the coin for all of the fault's cells together.</summary>
    public bool Strikes(int round) => Random.At(0, round).NextDouble() < Probability;

    /// <summary>Tosses the coin for a device, and hands on the stream for the size of the fault.</summary>
    public bool Strikes(int device, int round, out RandomStream stream)
    {
        stream = Random.At(device, round);
        return stream.NextDouble() < Probability;
    }

    /// <summary>Tosses the coin for a message, and hands on the stream for the size of the fault.</summary>
    public bool Strikes(in Transmission sent, out RandomStream stream)
    {
        stream = StreamOf(sent);
        return stream.NextDouble() < Probability;
    }

    internal RandomStream StreamOf(in Transmission sent) => byMessage[(int)sent.Kind].For(sent.Item).At(sent.Device, sent.Round);

    internal bool CoversCell(int cell, int round) => rounds.Contains(round) && cells.Contains(cell);

    internal bool Covers(int device, int round) => devices[device] && rounds.Contains(round);

    internal bool Covers(in Transmission sent) =>
        (Message is null || Message == sent.Kind) && devices[sent.Device] && CoversCell(sent.Cell, sent.Round);

    /// <summary>Why it can never strike; null if it can.</summary>
    internal string? FindIdleness()
    {
        if (rounds.Lowest > Context.Rounds)
        {
            return "its rounds come after the last";
        }

        if (!devices.Contains(true))
        {
            return "its share is less than one device";
        }

        return Message switch
        {
            MessageKind.Report when Target.Workload.Flow == UtilityFlow.Expected => "devices send no reports here",
            MessageKind.Ack when !Target.Workload.DevicesKeepState => "devices get no acks here",
            MessageKind.Command when Target.Workload.Actuation is null => "devices get no commands here",
            _ => null,
        };
    }

    private bool[] ChooseDevices()
    {
        var count = Context.Devices;
        var named = RangeSet.Parse(Get(FaultKeys.Devices), 0)!;
        if (named.HighestNamed >= count)
        {
            throw Error(FaultKeys.Devices, $"there is no device {named.HighestNamed}: the {count} devices count from 0 to {count - 1}.");
        }

        var candidates = Enumerable.Range(0, count).Where(named.Contains).ToArray();
        Random.For("share").At(0, 0).Shuffle(candidates.AsSpan());
        var chosen = new bool[count];
        foreach (var device in candidates.AsSpan(0, (int)((Get(FaultKeys.Share) * candidates.Length) + 0.5)))
        {
            chosen[device] = true;
        }

        return chosen;
    }
}

/// <summary>The run that faults strike.</summary>
internal sealed record FaultTarget(RunContext Context, Workload Workload, ChannelGain Gain, int Cells);
