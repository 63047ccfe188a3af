namespace ActorCps;

/// <summary>
/// Fractional power control, as in TS 36.213, 5.1.1. A device that uses M blocks in a slot sends
/// <c>min(Pmax, P0 + α·loss + 10·log M)</c> dBm over them. The loss is that of its own cell's coupling, without fading.
/// </summary>
internal sealed class PowerControl
{
    private readonly double fixedW;
    private readonly double? targetW;
    private readonly double alpha;
    private readonly double mostW;

    public PowerControl(RunContext context, int deviceBlocks)
    {
        fixedW = context.Get(RadioKeys.Power);
        targetW = context.Get(NetworkKeys.TargetPower) is { } dbm ? Watts(dbm) : null;
        alpha = context.Get(NetworkKeys.Alpha);
        mostW = Watts(context.Get(NetworkKeys.MaxPower)) / deviceBlocks;

        // A resolved scenario has the derived value written out.
        context.WarnOfIdle(targetW is not null && fixedW != LinkBudget.WattsPerBlock, "with network.p0_dbm", RadioKeys.Power);
        context.WarnOfIdle(targetW is null, "without network.p0_dbm", NetworkKeys.Alpha, NetworkKeys.MaxPower);
    }

    public double WattsPerBlock(double coupling)
    {
        if (targetW is not { } target)
        {
            return fixedW;
        }

        return coupling > 0 ? Math.Min(mostW, target * PortableMath.Exp(-alpha * PortableMath.Log(coupling))) : mostW;
    }

    private static double Watts(double dbm) => PortableMath.FromDecibels(dbm - 30);
}
