namespace PmProd.Model;

/// <summary>A number as the user gave it: bare, or a time with its unit.</summary>
internal readonly record struct Amount(double Value, Unit? Unit = null)
{
    /// <summary>Text that a study file reads back as the same amount, such as <c>36 h</c>.</summary>
    public override string ToString() => Unit switch
    {
        null => Phrase.Exact(Value),
        Model.Unit.Hours => $"{Phrase.Exact(Value)} h",
        { } unit => $"{Phrase.Exact(Value)} {Clock.Noun(unit)}{(Value == 1 ? "" : "s")}",
    };
}
