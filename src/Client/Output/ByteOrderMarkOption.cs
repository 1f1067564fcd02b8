using System.CommandLine;
using System.Text;
using PmProd.Client.Shell;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.Client.Output;

/// <summary><c>--bom</c>. It is not the default, since a script would take the mark for part of the first column's title.</summary>
internal sealed class ByteOrderMarkOption : Option<bool>
{
    public ByteOrderMarkOption()
        : base("--bom") => Description = "Start CSV with a byte-order mark, which Excel needs to show letters such as ü.";

    public void AdviseIfNeeded(ParseResult arguments, Study study, Terminal terminal)
    {
        var design = study.Design;
        var labels = Enumerable.Range(0, design.HasLabels ? design.Count : 0).Select(design.Label);
        if (!arguments.GetValue(this) && labels.FirstOrDefault(label => !Ascii.IsValid(label)) is { } example)
        {
            terminal.Note($"To open this file in Excel, add {Name}; without it Excel garbles {Suggestion.Quote(example)}.");
        }
    }
}
