namespace ActorCps;

/// <summary>The ground that devices are dropped on and keep to.</summary>
internal interface IArea
{
    /// <summary>A device's place, drawn evenly.</summary>
    /// <param name="rank">Where the device comes among all, from 0 to 1.</param>
    /// <param name="stream">The device's own numbers.</param>
    MapPoint Drop(double rank, ref RandomStream stream);

    /// <summary>Where a device is after going straight. What happens at the edge keeps an even spread even.</summary>
    MapPoint Travel(MapPoint start, MapPoint heading, double metres);
}
