namespace ActorCps;

/// <summary>Where a cell's antenna stands.</summary>
/// <param name="Site">The cells of a site share a mast, and with it each device's line of sight and shadowing.</param>
/// <param name="XM">Metres to the east.</param>
/// <param name="YM">Metres to the north.</param>
/// <param name="AzimuthDeg">Where it points, anticlockwise from east; null if it is the same all round.</param>
internal readonly record struct CellPlace(int Site, double XM, double YM, double? AzimuthDeg);
