namespace ActorCps.Core.Tests;

public sealed class OutcomeTests
{
    /// <summary>A new outcome fails here until it has been given its stage.</summary>
    [Fact]
    public void Every_outcome_has_its_stage()
    {
        static IEnumerable<string> Named(Func<Outcome, bool> isOfStage) => Enum.GetValues<Outcome>().Where(isOfStage).Select(Enum.GetName)!;

        Assert.Equal(
            ["NotGranted", "TooLarge", "NoSignal", "Invalid", "Outage", "ReportLost", "ReportLate", "ReportNoRoom", "OffAir"],
            Named(outcome => !outcome.WasGranted()));
        Assert.Equal(
            ["DeviceDown", "DeviceWaiting", "BroadcastLost", "GrantLost", "GrantLate", "DeviceBusy"],
            Named(outcome => outcome.WasGranted() && !outcome.WasSent()));
        Assert.Equal(
            ["UploadLost", "UploadLate", "GrantTooSmall", "Rejected", "Delivered", "BlockError", "RetransmissionNoRoom"],
            Named(outcome => outcome.WasSent()));
    }

    [Fact]
    public void An_outcome_that_is_added_later_does_not_count_as_sent() => Assert.False((Enum.GetValues<Outcome>().Max() + 1).WasGranted());
}
