namespace ActorCps;

/// <summary>Counts of uploads by SINR, in bins of 1 dB. The first and the last bin take all beyond them.</summary>
internal static class SinrHistogram
{
    public const int LowestDb = -30;
    public const int Bins = 80;

    public static int BinOf(double sinr) =>
        sinr > 0 ? (int)Math.Clamp(Math.Floor(10 * PortableMath.Log10(sinr)) - LowestDb, 0, Bins - 1) : 0;
}
