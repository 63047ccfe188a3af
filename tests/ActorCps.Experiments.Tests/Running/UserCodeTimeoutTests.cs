namespace ActorCps.Experiments.Tests;

public sealed class UserCodeTimeoutTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(1);

    [Theory]
    [InlineData("preparation", "application 'stalling' (StallingApplication)", "Prepare")]
    [InlineData("new operator", "operator side of the application 'stalling' (StallingApplication)", "its factory")]
    [InlineData("conclusion", "operator side of the application 'stalling' (StallingApplication)", "Conclude")]
    [InlineData("new device", "device side of the application 'stalling' (StallingApplication)", "its factory")]
    [InlineData("offers", "device side of the application 'stalling' (StallingApplication)", "Offers")]
    [InlineData("policy", "policy 'stalling' (StallingPolicy)", "Grant")]
    [InlineData("channel's preparation", "channel 'stalling' (StallingChannel)", "Prepare")]
    [InlineData("gain", "channel 'stalling' (StallingChannel)", "its ChannelGain")]
    public async Task Of_three_parts_of_the_users_only_the_one_that_hangs_is_blamed(string place, string part, string method)
    {
        using var stall = new Stall(place);

        var run = Task.Run(() => Experiment.RunAsync(Stall.Scenario, stall.Options with { UserCodeTimeout = Timeout }));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => run.WaitAsync(Stall.Patience));
        Assert.StartsWith($"The {part} gave no answer for 1 s, in {method}.", failure.Message);
    }

    [Theory]
    [InlineData("preparation")]
    [InlineData("new operator")]
    [InlineData("conclusion")]
    public async Task Slow_built_in_work_is_not_blamed_on_the_users_policy(string place)
    {
        using var stall = new Stall(place);
        var polls = 0;
        void ReleaseAfterTheTimeout(string _)
        {
            if (stall.Reached.IsCompleted && ++polls > 1.5 * (Timeout / RunMonitor.PollInterval))
            {
                stall.Release();
            }
        }

        var options = stall.Options with
        {
            Applications = [],
            BaseCatalog = new([stall.Application, .. BuiltInPolicies.All, .. BuiltInChannels.All]),
            UserCodeTimeout = Timeout,
            OnBusy = ReleaseAfterTheTimeout,
        };

        var summary = await Task.Run(() => Experiment.RunAsync(Stall.Scenario, options)).WaitAsync(Stall.Patience);

        Assert.Equal(5, summary.Runs.Single().Rounds);
    }
}
