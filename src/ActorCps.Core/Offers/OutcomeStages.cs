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
        outcome is Outcome.UploadLost or Outcome.UploadLate or Outcome.GrantTooSmall or Outcome.Rejected or Outcome.Delivered;
}
