using PmProd.Model;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Silo.Api;

/// <summary>
/// The model or fleet of a posted study file, or the machine that <c>machine=LABEL</c> names, changed by each <c>set=KEY=VALUE</c>.
/// </summary>
internal sealed record PostedModel(Subject Subject)
{
    public const string Parameter = "set";
    public const string MachineParameter = "machine";

    /// <exception cref="InputException">The study is a fleet.</exception>
    public Machine Machine => Subject.OneMachine;

    public static async ValueTask<PostedModel?> BindAsync(HttpContext context)
    {
        var sets = context.Request.Query[Parameter].OfType<string>();
        var text = await RequestBody.ReadTextAsync(context);
        var place = new Place(MachineParameter);
        return new PostedModel(context.Request.Query[MachineParameter] switch
        {
            [] or [""] => StudyFile.ParseSubject(text, RequestBody.Name, sets),
            [{ } label] => new(NamedMachine.Of(StudyFile.Parse(text, RequestBody.Name), label, sets, place).Machine, null, HasList: false),
            _ => throw new InputException($"{MachineParameter} is given more than once"),
        });
    }
}
