using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>A number as the user gave it: bare, or with its unit as a time, a rate or units made.</summary>
internal readonly record struct Amount(double Value, Unit? Unit = null)
{
    /// <summary>Text that a study file reads back as the same amount, such as <c>36 h</c>.</summary>
    public override string ToString() => Unit switch
    {
        null => Phrase.Exact(Value),
        Parameters.Unit.Hours => $"{Phrase.Exact(Value)} h",
        Parameters.Unit.Items => $"{Phrase.Exact(Value)} units",
        Parameters.Unit.PerHour => $"{Phrase.Exact(Value)}/h",
        { } rate when rate == Parameters.Unit.PerPeriod || Clock.IsRate(rate) => $"{Phrase.Exact(Value)}/{Clock.Noun(Clock.TimeOf(rate))}",
        { } unit => $"{Phrase.Exact(Value)} {Clock.Noun(unit)}{(Value == 1 ? "" : "s")}",
    };
}
