namespace ActorCps.Tests;

/// <summary>The public data sets under <c>$ACTORCPS_DATA</c>.</summary>
internal static class RealData
{
    private static readonly string? Root = Environment.GetEnvironmentVariable("ACTORCPS_DATA");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root ?? "", relative));

    public static string? SkipReason(string? relative, bool isLong)
    {
        if (isLong && Environment.GetEnvironmentVariable("ACTORCPS_LONG_TESTS") != "1")
        {
            return "A long test: set ACTORCPS_LONG_TESTS=1.";
        }

        return relative is null || (Root is not null && Path.Exists(PathOf(relative))) ? null : $"Needs $ACTORCPS_DATA/{relative}.";
    }
}

/// <summary>A fact that is reported as skipped when its data set is missing.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute(string data) => Skip = RealData.SkipReason(data, isLong: false);
}

/// <summary>A theory that is reported as skipped when its data set is missing.</summary>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute(string data) => Skip = RealData.SkipReason(data, isLong: false);
}

/// <summary>A fact that runs only with <c>ACTORCPS_LONG_TESTS=1</c>.</summary>
internal sealed class LongFactAttribute : FactAttribute
{
    public LongFactAttribute(string? data = null) => Skip = RealData.SkipReason(data, isLong: true);
}

/// <summary>A theory that runs only with <c>ACTORCPS_LONG_TESTS=1</c>.</summary>
internal sealed class LongTheoryAttribute : TheoryAttribute
{
    public LongTheoryAttribute(string? data = null) => Skip = RealData.SkipReason(data, isLong: true);
}
