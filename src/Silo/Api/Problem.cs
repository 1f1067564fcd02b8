using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo.Api;

/// <summary>An error as the API reports it: problem details (RFC 9457), with the place of a bad input.</summary>
/// <param name="Status">The HTTP status code.</param>
/// <param name="Detail">The cause, written for the user.</param>
internal sealed record Problem(int Status, string Detail)
{
    public const string MediaType = "application/problem+json";

    /// <summary>The status code in words.</summary>
    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>The text or parameter at fault.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Place { get; init; }

    /// <summary>The line at fault in the posted text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Line { get; init; }

    /// <summary>The model key at fault.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Key { get; init; }

    /// <summary>Whether the fault may pass by itself, so that the request is worth repeating.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MayPass { get; init; }

    /// <summary>Null for an exception whose message is not meant for users.</summary>
    public static Problem? From(Exception error) => error switch
    {
        InputException input => new(StatusCodes.Status400BadRequest, input.Cause) { Place = input.Place, Line = input.Line },
        ModelException model => new(StatusCodes.Status400BadRequest, model.Message) { Key = model.Key },
        ServiceException { Fault: ServiceFault.NotFound } => new(StatusCodes.Status404NotFound, error.Message),
        ServiceException { Fault: ServiceFault.Conflict } => new(StatusCodes.Status409Conflict, error.Message),
        ServiceException service => new(StatusCodes.Status503ServiceUnavailable, error.Message) { MayPass = service.MayPass },
        InsufficientMemoryException => new(StatusCodes.Status503ServiceUnavailable, error.Message),
        BadHttpRequestException request => new(request.StatusCode, request.Message),
        _ => null,
    };

    /// <summary>The way back, so that a command fails over HTTP just as it does next to the store.</summary>
    public Exception ToException() => Status switch
    {
        StatusCodes.Status400BadRequest or StatusCodes.Status413PayloadTooLarge => new InputException(Detail, Place, Line),
        StatusCodes.Status404NotFound => new ServiceException(ServiceFault.NotFound, Detail),
        StatusCodes.Status409Conflict => new ServiceException(ServiceFault.Conflict, Detail),
        _ => new ServiceException(ServiceFault.Unavailable, Detail) { MayPass = MayPass },
    };
}
