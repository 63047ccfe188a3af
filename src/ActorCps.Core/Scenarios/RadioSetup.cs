namespace ActorCps;

/// <summary>Puts a run's radio together from its channel model, its path loss and its link model.</summary>
internal static class RadioSetup
{
    /// <summary>The <c>[radio]</c> keys that hold for every channel model.</summary>
    public static readonly Setting[] Keys =
    [
        RadioKeys.BlocksPerSlot, RadioKeys.Interval, RadioKeys.Slot, RadioKeys.Bandwidth, RadioKeys.Power, RadioKeys.Noise,
        RadioKeys.Channel, .. LinkModels.Settings, RadioKeys.ReportBits, RadioKeys.Deadline, .. PathLossKeys.All,
    ];

    /// <summary>The radio of a run that has no network.</summary>
    public static Radio Create(RunContext context, ChannelModel channel) => Create(context, channel, SingleCell(context));

    /// <param name="context">The run.</param>
    /// <param name="channel">Its fading.</param>
    /// <param name="singleCell">Its path loss, if it has that without a network.</param>
    public static Radio Create(RunContext context, ChannelModel channel, UrbanCell? singleCell)
    {
        var fading = channel.Prepare(context);
        var gain = singleCell is null ? fading : (device, round) => singleCell.Gain(device, round) * fading(device, round);
        return new Radio(context, gain, LinkModels.Of(context)) { FleetGains = singleCell is null ? channel.PrepareFleet(context) : null };
    }

    /// <summary>The cell of a run that has no network; null without path loss.</summary>
    public static UrbanCell? SingleCell(RunContext context)
    {
        var cell = UrbanCell.Of(context);
        PathLossKeys.WarnOfIdle(context, devicesMove: context.Get(PathLossKeys.Speed) > 0);
        return cell;
    }
}
