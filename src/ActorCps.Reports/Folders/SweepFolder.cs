namespace ActorCps.Experiments;

/// <summary>A sweep's folder. Its progress is read from the cells' own run folders, so no second record can go stale.</summary>
internal sealed class SweepFolder(string root, SweepManifest manifest)
{
    public const string ManifestFile = "sweep.json";
    public const string TableFile = "sweep.csv";
    public const string CellsFolder = "cells";

    public string Root => root;

    public SweepManifest Manifest => manifest;

    /// <summary>Reads one cell at a time.</summary>
    public IEnumerable<SweepCell> Cells => Enumerable.Range(0, (int)manifest.CellCount).Select(Read);

    public static bool IsAt(string folder) => File.Exists(Path.Combine(folder, ManifestFile));

    public static SweepFolder Open(string root)
    {
        if (!IsAt(root))
        {
            throw new InputException(
                $"{root} is not a sweep's folder: it has no {ManifestFile}. Name a folder that `actorcps sweep` wrote.");
        }

        var manifest = RunFiles.ReadJson(root, ManifestFile, SweepJson.Default.SweepManifest);
        if (manifest.Axes.Length == 0 || !manifest.Axes.All(IsSound) || manifest.CellCount > Limits.SweepRuns)
        {
            throw new InputException($"{Path.Combine(root, ManifestFile)} is damaged: its axes define no sweep.");
        }

        return new(root, manifest);
    }

    public string FolderOf(int cell) => Path.Combine(root, CellsFolder, manifest.NameOf(cell));

    /// <summary>Keeps the reason for a cell's failure; null forgets it.</summary>
    public void SetError(int cell, string? error) =>
        RunFiles.Writing(
            ErrorPath(cell), error is null ? () => File.Delete(ErrorPath(cell)) : () => File.WriteAllText(ErrorPath(cell), error));

    private static bool IsSound(StoredAxis? axis) =>
        axis?.Values.Length > 0 && axis.Labels.Length == axis.Values.Length
        && axis.Labels.Concat(axis.Values).All(text => text is not null);

    private string ErrorPath(int cell) => Path.Combine(root, RunFiles.State, $"failed-{manifest.NameOf(cell)}.txt");

    private SweepCell Read(int cell)
    {
        var folder = FolderOf(cell);
        var unread = new SweepCell(manifest.NameOf(cell), manifest.LabelsOf(cell), folder, null, null);
        try
        {
            return unread with
            {
                Summary = File.Exists(Path.Combine(folder, RunFiles.Summary)) ? SummaryFile.ReadChecked(folder) : null,
                Error = File.Exists(ErrorPath(cell)) ? File.ReadAllText(ErrorPath(cell)) : null,
            };
        }
        catch (InputException damage)
        {
            return unread with { Error = damage.Message };
        }
    }
}
