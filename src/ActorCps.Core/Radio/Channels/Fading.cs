namespace ActorCps;

/// <summary>
/// The complex coefficient h behind the Rayleigh and Rician channels: a fixed part of power P·K/(K + 1), plus a complex
/// normal part of power P/(K + 1) that follows a <see cref="GaussMarkov"/> process from round to round.
/// </summary>
internal static class Fading
{
    public static readonly Setting<double> Correlation = Setting.Number(
        "radio.correlation", 0, "The correlation of the fading coefficient h from one round to the next; 0 draws it anew.", 0, 1);

    public static readonly Setting<double> Power = Setting.Positive(
        "radio.fading_power", 2, "The mean of |h|². The paper's scale of 1 gives 2; with path loss the default is 1.", 1e6);

    public static double MeanPower(RunContext context) =>
        context.Get(RadioKeys.PathLoss) == "none" ? context.Get(Power) : context.Derive(Power, 1.0);

    public static RandomSource Source(RunContext context) => context.Random.For("fading");

    /// <summary>|h|², for a linear K factor.</summary>
    public static ChannelGain SquaredMagnitude(RunContext context, double k)
    {
        var random = Source(context);
        var power = MeanPower(context);
        var correlation = context.Get(Correlation);
        if (k == 0 && correlation == 0)
        {
            return (device, round) => power * random.At(device, round).Exponential();
        }

        var scatter = new GaussMarkov(random, correlation);
        var direct = Math.Sqrt(power * k / (k + 1));
        var deviation = Math.Sqrt(power / (2 * (k + 1)));
        return (device, round) =>
        {
            var (x, y) = scatter.At(device, round);
            var (real, imaginary) = (direct + (deviation * x), deviation * y);
            return (real * real) + (imaginary * imaginary);
        };
    }
}
