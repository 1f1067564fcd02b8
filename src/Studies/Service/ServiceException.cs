namespace PmProd.Studies;

/// <summary>The kinds of <see cref="ServiceException"/>.</summary>
public enum ServiceFault
{
    /// <summary>No such study, revision or scenario.</summary>
    NotFound,

    /// <summary>The request does not fit the study's present state.</summary>
    Conflict,

    /// <summary>The store, cluster or server cannot be used.</summary>
    Unavailable,
}

/// <summary>A request to the study service that failed for a reason which the message gives in the user's terms.</summary>
public sealed class ServiceException(ServiceFault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>What kind of failure it is.</summary>
    public ServiceFault Fault { get; } = fault;

    /// <summary>Whether the fault may pass by itself, as an outage does and a full disk does not.</summary>
    public bool MayPass { get; init; }

    /// <summary>The first line of the innermost cause of a library's exception, without its retries and headers.</summary>
    internal static string CauseOf(Exception error) =>
        error.InnerException is { } inner ? CauseOf(inner) : error.Message.Split('\n')[0].TrimEnd();
}
