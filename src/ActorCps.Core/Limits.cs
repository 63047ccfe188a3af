namespace ActorCps;

/// <summary>Sizes past which input is refused before any memory is taken.</summary>
internal static class Limits
{
    public const int Devices = 5_000_000;
    public const int Cells = 5_000;
    public const int Rounds = 10_000_000;
    public const int BudgetBlocks = 1_000_000_000;
    public const int Features = 65_536;
    public const int Classes = 10_000;
    public const int Seeds = 10_000;
    public const int SweepRuns = 100_000;
    public const int ScenarioBytes = 1 << 20;
    public const int FileBytes = 1 << 30;
    public const int MeterReadings = 200_000_000;
    public const int TableColumns = 1_000_000;
    public const int TableCells = 600_000_000;
}
