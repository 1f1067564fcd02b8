using PmProd.PlantData.Logs;
using PmProd.Reporting.Wording;

namespace PmProd.Reporting.Fits;

/// <summary>A log's fits as plain text.</summary>
internal static class FitText
{
    public static void Print(this Printout output, LogFit log)
    {
        foreach (var section in new FitWording(log).Sections)
        {
            output.Line(section.Summary);
            output.Table(section.Rows.Count > 0 ? section.Rows.Prepend(section.Header) : []);
            output.Line();
        }

        output.Line(CaveatWording.Summary(log.Rows));
        output.Table(CaveatWording.Rows(log.Rows));
        output.Line();
        output.Line("How the columns were read (pmprod fit --help lists the options that change this)");
        output.Table(log.Reading.Select(column => new[] { column.Column, column.ReadAs }));
        output.Line();
        output.Line("For the study file:");
        output.Line();
        output.Line(StudyLines.Of(log).TrimEnd());
    }
}
