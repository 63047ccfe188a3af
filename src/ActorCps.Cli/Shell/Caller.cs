using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>With <c>--stdio</c>, the program that started this one. It gets the results and errors in place of a user.</summary>
internal static class Caller
{
    public static readonly Option<bool> Option = new("--stdio")
    {
        Description = "Speak the binary protocol on standard input and output, as the Python package has the tool do",
    };

    private static readonly Dictionary<string, string> Texts = [];

    /// <summary>Null if a user is at the other end.</summary>
    public static CallerPeer? Peer { get; private set; }

    /// <summary>Takes standard output for the frames. What else is printed goes to standard error.</summary>
    public static CallerPeer Connect()
    {
        Peer = new CallerPeer(Console.OpenStandardInput(), Console.OpenStandardOutput());
        Console.SetOut(Console.Error);
        return Peer;
    }

    /// <summary>Keeps a text for the last frame.</summary>
    public static void Keep(string name, string text) => Texts[name] = text;

    public static void SayEnded(int exitCode) => Peer?.SayEnded(exitCode, Texts);
}
