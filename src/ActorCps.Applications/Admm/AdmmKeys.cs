namespace ActorCps.Applications;

/// <summary>The <c>[admm]</c> keys.</summary>
internal static class AdmmKeys
{
    public static readonly Setting<int> Size = Setting.Integer("admm.size", 100, "Rows, and columns, of the unknown matrix.", 1, 5000);

    public static readonly Setting<int> Samples = Setting.Integer("admm.samples", 30, "Samples that each device holds.", 1, 1000);

    public static readonly Setting<double> ZeroShare =
        Setting.Number("admm.zero_share", 0.5, "The probability that an entry of the unknown matrix is zero.", 0, 0.99);

    public static readonly Setting<double> Noise =
        Setting.Number("admm.noise", 0.015, "The variance of the noise at device 0; device j has j + 1 times as much.", 0, 1e6);

    public static readonly Setting<double> Sparsity =
        Setting.Number("admm.sparsity", 0.1, "The weight α of the L1 norm in each device's cost.", 0, 1e6);

    public static readonly Setting<double> Penalty = Setting.Number("admm.penalty", 0.1, "The ADMM penalty ρ.", 0.001, 1e6);

    public static readonly Setting<double> SolverTolerance = Setting.Number(
        "admm.solver_tolerance", 5e-5, "A device's step is exact for observations Y that are off by at most this share of ‖Y‖.",
        1e-6, 0.1);

    public static readonly Setting<double?> ThetaTolerance =
        Setting.OptionalNumber("admm.primal_tolerance", "Stop once every device's last step changed its θ by less than this norm.");

    public static readonly Setting<double?> LambdaTolerance =
        Setting.OptionalNumber("admm.dual_tolerance", "Stop once every device's last step changed its λ by less than this norm.");

    public static readonly Setting[] All =
        [Size, Samples, ZeroShare, Noise, Sparsity, Penalty, SolverTolerance, ThetaTolerance, LambdaTolerance];
}
