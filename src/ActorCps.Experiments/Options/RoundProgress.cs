namespace ActorCps.Experiments;

/// <summary>A round that has just ended.</summary>
/// <param name="Policy">Its run's policy.</param>
/// <param name="Seed">Its run's seed.</param>
/// <param name="Report">What happened in it.</param>
/// <param name="Done">The share of the whole experiment that is done, from 0 to 1.</param>
public sealed record RoundProgress(string Policy, int Seed, RoundReport Report, double Done);
