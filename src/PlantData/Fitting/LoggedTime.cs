namespace PmProd.PlantData.Fitting;

/// <summary>How a logged time came to its end.</summary>
internal enum Ending : byte
{
    /// <summary>It ran its course: a life to a failure, or a stop to its end.</summary>
    Ended,

    /// <summary>A PM cut the life short.</summary>
    Pm,

    /// <summary>Something else cut it short, such as the end of the log.</summary>
    CutShort,
}

/// <summary>What was done to a machine during one stop.</summary>
[Flags]
internal enum Work : byte
{
    None = 0,
    Repair = 1,
    Pm = 2,
}

/// <summary>A life, or the length of a stop, as it is fitted.</summary>
/// <param name="Line">The line of the log on which it ends.</param>
/// <param name="Machine">Its machine; empty if the log names none.</param>
/// <param name="Time">The age at its end.</param>
/// <param name="Ending">How it ended.</param>
internal readonly record struct LoggedTime(int Line, string Machine, double Time, Ending Ending)
{
    /// <summary>The line of the log on which it begins.</summary>
    public int FirstLine { get; init; } = Line;

    /// <summary>The age at which observation began.</summary>
    public double Entry { get; init; }

    /// <summary>The last age at which it was seen still going. Below <see cref="Time"/>, the end lies somewhere between the two.</summary>
    public double LastGood { get; init; } = Time;

    /// <summary>How many such times it stands for.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The work between the life before it in the list and this one; none if this one starts a history.</summary>
    public Work Follows { get; init; }
}
