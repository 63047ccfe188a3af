namespace ActorCps.Experiments;

/// <summary>A word of a command or the name of a class, with the hash of the file or the build behind it, if there is one.</summary>
internal sealed record CodeMark(string Text, string? Hash)
{
    /// <summary>A script may move. A word that named no file at first, such as that of a log, may name one later.</summary>
    public bool Matches(CodeMark now) => Hash is null ? Text == now.Text : Hash == now.Hash;
}
