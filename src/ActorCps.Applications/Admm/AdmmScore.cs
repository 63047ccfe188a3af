namespace ActorCps.Applications;

/// <summary>What is measured for the report. It reads the truth and the devices' data, and feeds no decision.</summary>
internal sealed class AdmmScore(Identification problem, int devices)
{
    private readonly (Iterate? At, double Value)[] ownTerms = new (Iterate?, double)[devices];
    private readonly float[] scratch = new float[problem.Length];

    /// <summary>‖θ₀ − θ‖² / ‖θ‖².</summary>
    public double Gap(float[] consensus)
    {
        Entrywise.Add(consensus, -1, problem.Truth, scratch);
        return Magnitudes.Energy(scratch) / Magnitudes.Energy(problem.Truth);
    }

    /// <summary>
    /// Σⱼ costⱼ(θⱼ) + ⟨λⱼ, θⱼ − θ₀⟩ + (ρ/2)‖θⱼ − θ₀‖². With the square completed, a term is
    /// (ρ/2)‖θⱼ + λⱼ/ρ − θ₀‖² plus a part that changes only when the device moves.
    /// </summary>
    public double Lagrangian(float[] consensus, Iterate[] iterates)
    {
        var sum = 0.0;
        var penalty = problem.Penalty;
        for (var device = 0; device < iterates.Length; device++)
        {
            LongWork.ThrowIfAbandoned();
            var iterate = iterates[device];
            if (!ReferenceEquals(ownTerms[device].At, iterate))
            {
                ownTerms[device] =
                    (iterate, problem.LassoOf(device).Cost(iterate.Theta) - (Magnitudes.Energy(iterate.Lambda) / (2 * penalty)));
            }

            iterate.Vote(penalty, scratch);
            Entrywise.Add(scratch, -1, consensus, scratch);
            sum += ownTerms[device].Value + (penalty / 2 * Magnitudes.Energy(scratch));
        }

        return sum;
    }
}
