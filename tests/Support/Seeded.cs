namespace ActorCps.Tests;

/// <summary>Runs a property on cases that are the same in every run, and names the seed of one that fails.</summary>
internal static class Seeded
{
    public static void Check(int cases, Action<Random> property)
    {
        for (var seed = 0; seed < cases; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails for seed {seed}.", failure);
            }
        }
    }
}
