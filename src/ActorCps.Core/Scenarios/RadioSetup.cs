namespace ActorCps;

/// <summary>Puts a run's radio together from its channel model, its path loss and its link model.</summary>
internal static class RadioSetup
{
    /// <summary>The <c>[radio]</c> keys that hold for every channel model.</summary>
    public static readonly Setting[] Keys =
    [
        RadioKeys.BlocksPerSlot, RadioKeys.Interval, RadioKeys.Slot, RadioKeys.Bandwidth, RadioKeys.Power, RadioKeys.Noise,
        RadioKeys.Channel, LinkModels.Key, RadioKeys.ReportBits, RadioKeys.Deadline, .. PathLossKeys.All,
    ];

    public static Radio Create(RunContext context, ChannelModel channel, Geography? geography = null)
    {
        var largeScale = geography is null ? SingleCell(context) : new StrongestCell(geography, context.Devices).Gain;
        var fading = channel.Prepare(context);
        var gain = largeScale is null ? fading : (device, round) => largeScale(device, round) * fading(device, round);
        return new Radio(context, gain, LinkModels.Of(context)) { FleetGains = largeScale is null ? channel.PrepareFleet(context) : null };
    }

    private static ChannelGain? SingleCell(RunContext context)
    {
        var cell = UrbanCell.Of(context);
        PathLossKeys.WarnOfIdle(context, devicesMove: context.Get(PathLossKeys.Speed) > 0);
        return cell is null ? null : cell.Gain;
    }
}
