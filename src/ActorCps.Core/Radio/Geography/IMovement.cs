namespace ActorCps;

/// <summary>Where each device is in each round.</summary>
internal interface IMovement
{
    bool Moves(int device);

    bool IsPresent(int device, int round);

    /// <inheritdoc cref="Geography.LastUpdate"/>
    int LastUpdate(int device, int round);

    /// <summary>A device's position, and how far it has travelled since round 1 or before.</summary>
    (MapPoint Position, double TravelledM) At(int device, int round);
}
