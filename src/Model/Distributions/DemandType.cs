namespace PmProd.Model.Distributions;

/// <summary>The values of a random demand's <c>type</c>.</summary>
internal enum DemandType
{
    Poisson,
    Normal,
    Gamma,
    NegativeBinomial,
    Uniform,
    Table,
}
