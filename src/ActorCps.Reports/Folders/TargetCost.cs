namespace ActorCps.Experiments;

/// <summary>What a run had spent by the end of the first round that reached a target.</summary>
/// <param name="Seconds">Emulated time: its rounds times <c>radio.interval_s</c>.</param>
/// <param name="Blocks">The resource blocks that were granted, used or not, and those of charged reports and retransmissions.</param>
/// <param name="Joules">The devices' transmit energy.</param>
public sealed record TargetCost(double Seconds, double Blocks, double Joules);
