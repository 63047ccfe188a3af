namespace ActorCps;

/// <summary>The user's input cannot be used. The message says where, why and how to mend it; the tool exits with 2.</summary>
/// <param name="message">The whole message, starting with <c>file:line:</c> where there is one.</param>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>An error that points at a line of a file, counted from 1.</summary>
    public static InputException At(string file, int line, string problem) => new($"{file}:{line}: {problem}");
}
