namespace ActorCps.Experiments;

/// <summary>A broken invariant.</summary>
/// <param name="Invariant">Its short name. Shrinking keeps only changes that break the same one.</param>
/// <param name="Detail">What was seen.</param>
internal sealed record Violation(string Invariant, string Detail)
{
    public override string ToString() => $"{Invariant}: {Detail}";
}
