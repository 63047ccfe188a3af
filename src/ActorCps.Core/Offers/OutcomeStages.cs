namespace ActorCps;

/// <summary>How far an offer got. An <see cref="Outcome"/> that is not named here neither took blocks nor spent energy.</summary>
internal static class OutcomeStages
{
    /// <summary>True if the offer took blocks from the budget.</summary>
    public static bool WasGranted(this Outcome outcome) =>
        outcome.WasSent()
        || outcome is Outcome.DeviceDown or Outcome.DeviceWaiting or Outcome.BroadcastLost or Outcome.GrantLost or Outcome.GrantLate
            or Outcome.DeviceBusy;

    /// <summary>True if the device transmitted: it spent energy, and is owed a receipt.</summary>
    public static bool WasSent(this Outcome outcome) =>
        outcome is Outcome.UploadLost or Outcome.UploadLate or Outcome.Rejected or Outcome.Delivered || outcome.WasUndecoded();

    /// <summary>True if it reached the base station, and the radio could not make it out.</summary>
    public static bool WasUndecoded(this Outcome outcome) =>
        outcome is Outcome.GrantTooSmall or Outcome.BlockError or Outcome.RetransmissionNoRoom;
}
