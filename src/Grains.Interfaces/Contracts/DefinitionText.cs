using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>A study's canonical text without its name, so that the same study under two names has one text.</summary>
internal static class DefinitionText
{
    public static string Write(Study study) => StudyFile.Write(study with { Name = "study" });

    public static Study Read(string definition, string name) => StudyFile.Read(definition) with { Name = name };
}
