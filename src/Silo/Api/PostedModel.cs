using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>The model of a posted study file, changed by each <c>set=KEY=VALUE</c> in the query string.</summary>
internal sealed record PostedModel(Machine Machine)
{
    public const string Parameter = "set";

    public static async ValueTask<PostedModel?> BindAsync(HttpContext context)
    {
        var sets = context.Request.Query[Parameter].OfType<string>();
        return new PostedModel(StudyFile.ParseModel(await RequestBody.ReadTextAsync(context), RequestBody.Name, sets));
    }
}
