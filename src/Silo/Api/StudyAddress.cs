using Microsoft.AspNetCore.Http.Features;

namespace PmProd.Silo.Api;

/// <summary>
/// The study that a request names, as <c>studies/NAME</c> or as <c>studies/-?name=NAME</c>. The second form carries any name: clients
/// and proxies rewrite <c>..</c> in a path, and some rewrite <c>%2F</c>.
/// </summary>
internal sealed record StudyAddress(string Name)
{
    public const string Parameter = "name";
    private const string InQuery = "-";

    /// <summary>The address of a route under this study, relative to the API's root.</summary>
    public string Link(string route = "") => $"studies/{InQuery}{(route == "" ? "" : "/")}{route}?{Parameter}={Uri.EscapeDataString(Name)}";

    public static ValueTask<StudyAddress?> BindAsync(HttpContext context)
    {
        var name = (string?)context.GetRouteValue(Parameter) switch
        {
            null or InQuery when context.Request.Query[Parameter] is [{ } given] => given,
            { } routed => Decode(routed, context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget),
            null => throw new BadHttpRequestException($"name the study with ?{Parameter}="),
        };
        return ValueTask.FromResult<StudyAddress?>(new StudyAddress(name));
    }

    // The web server decodes all of a path but %2F, so "a/b" and "a%2Fb" give one route value. The raw address tells them apart.
    private static string Decode(string routed, string rawTarget) =>
        rawTarget.Split('?')[0].Split('/').Where(raw => AsRouted(raw) == routed).Select(Uri.UnescapeDataString).FirstOrDefault(routed);

    private static string AsRouted(string raw) =>
        Uri.UnescapeDataString(raw.Replace("%2F", "%252F", StringComparison.Ordinal).Replace("%2f", "%252f", StringComparison.Ordinal));
}
