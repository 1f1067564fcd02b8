using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>The model of a posted study file, changed by each <c>set=KEY=VALUE</c> in the query string.</summary>
internal sealed record PostedModel(Machine Machine)
{
    public const string Parameter = "set";

    public static async ValueTask<PostedModel?> BindAsync(HttpContext context)
    {
        var written = StudyFile.Parse(await RequestBody.ReadTextAsync(context), RequestBody.Name).Model;
        var machine = ModelSetting.Apply(written, context.Request.Query[Parameter].OfType<string>());
        Solver.CheckSize(machine);
        return new PostedModel(machine);
    }
}
