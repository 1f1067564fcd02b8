namespace PmProd.Client;

internal static class FindingText
{
    /// <summary>The shape of every analysis in words: a plain sentence, the figures if there are any, and what to keep in mind.</summary>
    public static void Finding(this Terminal terminal, string summary, IReadOnlyList<string> notes, Action? figures)
    {
        terminal.Line(summary);
        if (figures is not null)
        {
            terminal.Line();
            figures();
        }

        if (notes.Count > 0)
        {
            terminal.Line($"\n{string.Join('\n', notes)}");
        }
    }
}
