namespace ActorCps.Experiments;

/// <summary>A part of the user's whose code is in another process, so that no build of ours names it.</summary>
internal interface IProgramPart
{
    /// <summary>The words that start the program, or else words that change when its code does.</summary>
    string[] Arguments { get; }

    /// <summary>Where it is, for an error.</summary>
    string Origin { get; }

    /// <summary>The options that bring it in, ready for a shell.</summary>
    string Option { get; }
}
