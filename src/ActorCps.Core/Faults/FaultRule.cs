namespace ActorCps;

/// <summary>
/// What one fault does. A rule is a pure function of the seed, the device and the round, so any node can apply it, in any order
/// and more than once. Each method returns the size of the fault for faults.csv (1 if it has none), or null if it did not strike.
/// </summary>
public abstract class FaultRule
{
    /// <summary>Loses, delays or repeats a message.</summary>
    public virtual double? OnMessage(ref Transmission sent) => null;

    /// <summary>Takes a device down, slows it, or makes it lie.</summary>
    public virtual double? OnDevice(int device, int round, ref DeviceCondition condition) => null;

    /// <summary>Takes blocks from the base station.</summary>
    public virtual double? OnCell(int round, ref CellCondition condition) => null;

    /// <summary>Changes the base station's estimate of a device's gain.</summary>
    public virtual double? OnEstimate(int device, int round, ref double gain) => null;
}
