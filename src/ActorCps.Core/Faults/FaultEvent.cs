namespace ActorCps;

/// <summary>One injected fault: a row of faults.csv.</summary>
/// <param name="Fault">The fault's place in the scenario, from 0.</param>
/// <param name="Device">The device, or −1 for the whole cell.</param>
/// <param name="Message">The message that it struck, if it struck one.</param>
/// <param name="Item">The item of that grant or upload, or the cell that it struck where there are several; otherwise −1.</param>
/// <param name="Value">Its size, where it has one: seconds of delay, a factor, blocks cut, rounds of age or decibels. Otherwise 1.</param>
public readonly record struct FaultEvent(int Fault, int Device, MessageKind Message, int Item, double Value);

/// <summary>The messages that cross the air.</summary>
public enum MessageKind
{
    /// <summary>No message.</summary>
    None,

    /// <summary>The operator's state, to a device.</summary>
    Broadcast,

    /// <summary>A device's offers, to the base station.</summary>
    Report,

    /// <summary>Resource blocks for one offer, to its device.</summary>
    Grant,

    /// <summary>A payload, to the base station.</summary>
    Upload,

    /// <summary>The receipts for a device's uploads.</summary>
    Ack,

    /// <summary>What the operator tells a device to do.</summary>
    Command,
}
