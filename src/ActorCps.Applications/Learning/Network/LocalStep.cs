namespace ActorCps.Applications;

/// <summary>A device's step of stochastic gradient descent on its loss plus FedProx's term (μ/2)·‖w − w₀‖² (Li et al. 2020).</summary>
/// <param name="Rate">η.</param>
/// <param name="Proximal">μ; 0 is FedAvg.</param>
internal readonly record struct LocalStep(float Rate, float Proximal)
{
    /// <summary>The term's part of the step: w ← w − η·μ·(w − w₀).</summary>
    public void PullBack(Span<float> weights, ReadOnlySpan<float> start)
    {
        if (Proximal > 0)
        {
            Elementwise.MoveToward(weights, start, Rate * Proximal);
        }
    }
}
