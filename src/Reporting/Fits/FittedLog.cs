using System.Text.Json.Nodes;
using PmProd.PlantData.Logs;
using PmProd.Reporting.Fits;

namespace PmProd.Reporting;

/// <summary>What was fitted to a plant's log.</summary>
public sealed class FittedLog
{
    internal FittedLog(LogFit fit) => Fit = fit;

    /// <summary>The fits with their intervals, and how the log was read, as <c>pmprod fit --json</c> gives them.</summary>
    public JsonObject Figures => FitJson.Write(Fit);

    /// <summary>The lines for a study file's model, in YAML.</summary>
    public string ModelLines => StudyLines.Of(Fit);

    /// <summary>What to check before the fit is trusted.</summary>
    public IReadOnlyList<string> Warnings => CaveatWording.Warnings(Fit);

    internal LogFit Fit { get; }

    /// <summary>Each fit against the log, under a title, as the text of one HTML file that works offline.</summary>
    public string Report(string title) => FitView.Of(title, Fit).Render();

    /// <summary>Writes as CSV the lives, readings or demand that were fitted.</summary>
    public void ExportLives(Stream stream) => FittedCsv.WriteLives(Fit, stream);

    /// <summary>Writes as CSV the lengths of PMs and repairs that were fitted.</summary>
    public void ExportStops(Stream stream) => FittedCsv.WriteStops(Fit, stream);
}
