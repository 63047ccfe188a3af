namespace ActorCps.Core.Tests;

public sealed class NamesakeTests
{
    private static readonly Catalog BuiltIn = new(BuiltInPolicies.All);

    [Fact]
    public void A_users_policy_keeps_a_name_that_a_later_built_in_has_taken()
    {
        var own = new Named("whittle");

        Assert.Same(own, BuiltIn.With(own, "from Mine.dll").Policies.Single(policy => policy.Name == "whittle"));
    }

    [Fact]
    public void It_cannot_take_a_name_that_was_always_ours() =>
        Assert.Throws<InputException>(() => BuiltIn.With(new Named("hybrid"), "from Mine.dll"));

    private sealed class Named(string name) : Policy(name, "")
    {
        public override IEnumerable<int> Grant(SchedulingRound round) => [];
    }
}
