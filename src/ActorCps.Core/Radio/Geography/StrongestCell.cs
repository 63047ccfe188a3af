namespace ActorCps;

/// <summary>A network as one cell sees it: each device has the gain of its strongest cell, and none while it is absent.</summary>
internal sealed class StrongestCell(Geography geography, int devices)
{
    /// <summary>The gains of devices that stand still; 0 until first asked for. Threads that race write the same value.</summary>
    private readonly float[] standing = new float[devices];

    public double Gain(int device, int round)
    {
        if (!geography.IsPresent(device, round))
        {
            return 0;
        }

        if (geography.Moves(device))
        {
            return Strongest(device, round);
        }

        return standing[device] > 0 ? standing[device] : standing[device] = Strongest(device, round);
    }

    private float Strongest(int device, int round)
    {
        Span<float> gains = stackalloc float[geography.Cells.Count];
        geography.Gains(device, round, gains);
        var strongest = 0f;
        foreach (var gain in gains)
        {
            strongest = Math.Max(strongest, gain);
        }

        return strongest;
    }
}
