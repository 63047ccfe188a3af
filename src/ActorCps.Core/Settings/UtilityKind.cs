namespace ActorCps;

/// <summary>What a policy would like a utility to mean. An application that has no such figure keeps to its own.</summary>
public enum UtilityKind
{
    /// <summary>The worth to the application's goal.</summary>
    Worth,

    /// <summary>The mean of the model's loss over the device's samples.</summary>
    MeanLoss,

    /// <summary>The root mean square of that loss.</summary>
    RootMeanSquareLoss,
}
