namespace ActorCps.Applications;

/// <summary>One device's primal θ and dual λ. The arrays never change, so a step that is not accepted leaves no trace.</summary>
internal sealed record Iterate(float[] Theta, float[] Lambda)
{
    public static Iterate Zero(int length) => new(new float[length], new float[length]);

    public static Iterate Load(BinaryReader reader, int length)
    {
        var iterate = Zero(length);
        reader.ReadInto<float>(iterate.Theta);
        reader.ReadInto<float>(iterate.Lambda);
        return iterate;
    }

    /// <summary>The step to a new θ, with λ + ρ(θ − θ₀).</summary>
    public Iterate MoveTo(float[] theta, ReadOnlySpan<float> consensus, float penalty)
    {
        var lambda = new float[theta.Length];
        Entrywise.Add(theta, -1, consensus, lambda);
        Entrywise.Add(Lambda, penalty, lambda, lambda);
        return new(theta, lambda);
    }

    /// <summary>Writes θ + λ/ρ, whose mean over the devices is the consensus.</summary>
    public void Vote(float penalty, Span<float> vote) => Entrywise.Add(Theta, 1 / penalty, Lambda, vote);

    public bool IsSameAs(Iterate other) => Theta.AsSpan().SequenceEqual(other.Theta) && Lambda.AsSpan().SequenceEqual(other.Lambda);

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<float>(Theta);
        writer.WriteArray<float>(Lambda);
    }
}
