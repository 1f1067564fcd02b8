using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Interfaces.Contracts;

// The model and the studies know nothing of Orleans, so their types cross a grain call as these stand-ins.
// A member's id is its place in the list, so a new one goes at the end.

[GenerateSerializer]
[Alias("pmprod.machine")]
internal readonly record struct MachineForm(byte[] Bytes);

[GenerateSerializer]
[Alias("pmprod.block")]
internal readonly record struct BlockForm(byte[] Bytes);

[GenerateSerializer]
[Alias("pmprod.status")]
internal readonly record struct StatusForm(
    string Name, int State, int Total, int Solved, int Reused, int Failed, int Revision, DateTimeOffset Submitted, string? Error,
    int? ReplacedBy);

[GenerateSerializer]
[Alias("pmprod.silo-summary")]
internal readonly record struct SiloForm(string Name, string State, long Solved);

[GenerateSerializer]
[Alias("pmprod.selection")]
internal readonly record struct SelectionForm(string[] Fields, bool Warnings, bool Curves, int From);

[GenerateSerializer]
[Alias("pmprod.service-error")]
internal readonly record struct ServiceErrorForm(int Fault, string Message, bool MayPass);

[GenerateSerializer]
[Alias("pmprod.input-error")]
internal readonly record struct InputErrorForm(string Cause, string? Place, int? Line);

[GenerateSerializer]
[Alias("pmprod.model-error")]
internal readonly record struct ModelErrorForm(string? Key, string Message);

[RegisterConverter]
internal sealed class WireForms :
    IConverter<Machine, MachineForm>,
    IConverter<ResultBlock, BlockForm>,
    IConverter<StudyStatus, StatusForm>,
    IConverter<SiloSummary, SiloForm>,
    IConverter<ResultSelection, SelectionForm>,
    IConverter<ServiceException, ServiceErrorForm>,
    IConverter<InputException, InputErrorForm>,
    IConverter<ModelException, ModelErrorForm>
{
    public MachineForm ConvertToSurrogate(in Machine value) => new(MachineFormat.Write(value));

    public Machine ConvertFromSurrogate(in MachineForm surrogate) => MachineFormat.Read(surrogate.Bytes);

    public BlockForm ConvertToSurrogate(in ResultBlock value) => new(ResultBlockFormat.Write(value));

    public ResultBlock ConvertFromSurrogate(in BlockForm surrogate) => ResultBlockFormat.Read(surrogate.Bytes);

    public StatusForm ConvertToSurrogate(in StudyStatus value) => new(
        value.Name, (int)value.State, value.Total, value.Solved, value.Reused, value.Failed, value.Revision, value.Submitted, value.Error,
        value.ReplacedBy);

    public StudyStatus ConvertFromSurrogate(in StatusForm surrogate) => new()
    {
        Name = surrogate.Name,
        State = (StudyState)surrogate.State,
        Total = surrogate.Total,
        Solved = surrogate.Solved,
        Reused = surrogate.Reused,
        Failed = surrogate.Failed,
        Revision = surrogate.Revision,
        Submitted = surrogate.Submitted,
        Error = surrogate.Error,
        ReplacedBy = surrogate.ReplacedBy,
    };

    public SiloForm ConvertToSurrogate(in SiloSummary value) => new(value.Name, value.State, value.Solved);

    public SiloSummary ConvertFromSurrogate(in SiloForm surrogate) => new(surrogate.Name, surrogate.State, surrogate.Solved);

    public SelectionForm ConvertToSurrogate(in ResultSelection value) => new([.. value.Fields], value.Warnings, value.Curves, value.From);

    public ResultSelection ConvertFromSurrogate(in SelectionForm surrogate) =>
        new(surrogate.Fields, surrogate.Warnings, surrogate.Curves, surrogate.From);

    public ServiceErrorForm ConvertToSurrogate(in ServiceException value) => new((int)value.Fault, value.Message, value.MayPass);

    public ServiceException ConvertFromSurrogate(in ServiceErrorForm surrogate) =>
        new((ServiceFault)surrogate.Fault, surrogate.Message) { MayPass = surrogate.MayPass };

    public InputErrorForm ConvertToSurrogate(in InputException value) => new(value.Cause, value.Place, value.Line);

    public InputException ConvertFromSurrogate(in InputErrorForm surrogate) => new(surrogate.Cause, surrogate.Place, surrogate.Line);

    public ModelErrorForm ConvertToSurrogate(in ModelException value) => new(value.Key, value.Message);

    public ModelException ConvertFromSurrogate(in ModelErrorForm surrogate) => new(surrogate.Key, surrogate.Message);
}
