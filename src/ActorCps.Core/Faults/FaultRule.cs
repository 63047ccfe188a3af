namespace ActorCps;

/// <summary>
/// What one fault does. A rule is a pure function of the seed, the device and the round, so any node can apply it, in
/// any order and more than once. It adds a row to the log whenever it strikes.
/// </summary>
internal abstract class FaultRule
{
    public virtual void OnMessage(ref Transmission sent, List<FaultEvent> log)
    {
    }

    public virtual void OnDevice(int device, int round, ref DeviceCondition condition, List<FaultEvent> log)
    {
    }

    public virtual void OnCell(int round, ref CellCondition condition, List<FaultEvent> log)
    {
    }

    /// <summary>Changes the base station's estimate of a device's gain.</summary>
    public virtual void OnEstimate(int device, int round, ref double gain, List<FaultEvent> log)
    {
    }
}

/// <summary>One message on the air, and what has become of it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Device">The device at its one end.</param>
/// <param name="Item">The item of a grant or an upload; otherwise −1.</param>
/// <param name="Round">The round.</param>
internal record struct Transmission(MessageKind Kind, int Device, int Item, int Round)
{
    public bool Lost { get; set; }

    public double DelayS { get; set; }

    public bool Repeated { get; set; }
}

/// <summary>The state of one device in one round.</summary>
internal record struct DeviceCondition(bool Down, bool Forgets, double DelayS, double? Inflation, Corruption? Corruption);

/// <summary>The state of the base station in one round.</summary>
internal record struct CellCondition(int Budget, bool Outage);
