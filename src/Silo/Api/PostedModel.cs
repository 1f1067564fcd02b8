using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>The model or fleet of a posted study file, changed by each <c>set=KEY=VALUE</c> in the query string.</summary>
internal sealed record PostedModel(Subject Subject)
{
    public const string Parameter = "set";

    /// <exception cref="InputException">The study is a fleet.</exception>
    public Machine Machine => Subject.OneMachine;

    public static async ValueTask<PostedModel?> BindAsync(HttpContext context)
    {
        var sets = context.Request.Query[Parameter].OfType<string>();
        return new PostedModel(StudyFile.ParseSubject(await RequestBody.ReadTextAsync(context), RequestBody.Name, sets));
    }
}
