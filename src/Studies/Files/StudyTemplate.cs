namespace PmProd.Studies.Files;

/// <summary>A commented study to start from.</summary>
internal sealed class StudyTemplate(string file)
{
    /// <summary>A real plant in its own units.</summary>
    public static StudyTemplate Plant { get; } = new("plant.yaml");

    public static StudyTemplate Paper { get; } = new("study.yaml");

    public string Text()
    {
        using var text = new StreamReader(typeof(StudyTemplate).Assembly.GetManifestResourceStream(file)!);
        return text.ReadToEnd();
    }

    /// <summary>The study with no grid chosen, since the figures are there to be replaced.</summary>
    public Study AsWritten()
    {
        var (model, design) = new StudyReader(YamlReader.ReadFile(Text(), file)).ReadModelAndDesign(null, []);
        return new Study(Path.GetFileNameWithoutExtension(file), model, design);
    }
}
