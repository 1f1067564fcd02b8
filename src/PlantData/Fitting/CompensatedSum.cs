namespace PmProd.PlantData.Fitting;

/// <summary>Kahan's sum. A search takes small differences of sums over millions of rows, which plain rounding would swamp.</summary>
internal struct CompensatedSum
{
    private double lost;

    public double Value { get; private set; }

    public void Add(double term)
    {
        var addend = term - lost;
        var sum = Value + addend;
        lost = sum - Value - addend;
        Value = sum;
    }
}
