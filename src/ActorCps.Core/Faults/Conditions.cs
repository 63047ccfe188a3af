namespace ActorCps;

/// <summary>One message on the air, and what the faults so far have done to it.</summary>
public struct Transmission
{
    /// <summary>A message that nothing has struck yet, as for a test of a <see cref="FaultRule"/>.</summary>
    public Transmission(MessageKind kind, int device, int item, int round)
    {
        Kind = kind;
        Device = device;
        Item = item;
        Round = round;
    }

    /// <summary>What it is.</summary>
    public MessageKind Kind { get; }

    /// <summary>The device at its one end.</summary>
    public int Device { get; }

    /// <summary>The item of a grant or an upload; otherwise −1.</summary>
    public int Item { get; }

    /// <summary>The round, from 1.</summary>
    public int Round { get; }

    /// <summary>The cell that serves the device.</summary>
    public int Cell { get; init; }

    /// <summary>It never arrives.</summary>
    public bool Lost { get; set; }

    /// <summary>How long it is held up, in seconds. Delays count against <c>radio.deadline_s</c>.</summary>
    public double DelayS { get; set; }

    /// <summary>It arrives twice.</summary>
    public bool Repeated { get; set; }
}

/// <summary>What the faults so far have done to one device in one round.</summary>
public struct DeviceCondition
{
    /// <summary>It hears and sends nothing.</summary>
    public bool Down { get; set; }

    /// <summary>It loses its state as the round starts.</summary>
    public bool Forgets { get; set; }

    /// <summary>How long it takes to compute, in seconds.</summary>
    public double DelayS { get; set; }

    /// <summary>A factor on the utilities that it reports; null if it is honest.</summary>
    public double? Inflation { get; set; }

    internal Corruption? Corruption { get; set; }

    /// <summary>What it computes only once it is granted, in seconds. That is then no part of <see cref="DelayS"/>.</summary>
    internal double DelayAfterGrantS { get; set; }

    /// <summary>Where its work may outlast the round: how many more it takes. Its delay is then not on this round's path.</summary>
    internal int RoundsLate { get; set; }
}

/// <summary>What the faults so far have done to the base station in one round.</summary>
public struct CellCondition
{
    /// <summary>The resource blocks that are left to give.</summary>
    public int Budget { get; set; }

    /// <summary>It is off the air: it has no blocks, and every offer has the outcome <see cref="Outcome.Outage"/>.</summary>
    public bool Outage { get; set; }
}
