using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.Renewal;

/// <summary>Where the path from start ends if the machine does not fail.</summary>
/// <param name="PmAge">The age of its first PM; null if there is none.</param>
/// <param name="FinalStock">The stock there, in lots.</param>
internal sealed record NoFailurePath(int? PmAge, int FinalStock)
{
    public static NoFailurePath Of(ActionTable actions, RenewalModel model, StockLevels levels)
    {
        var level = levels.Start;
        for (var age = 0; age < model.Life.Trusted; age++)
        {
            var made = actions.At(level, age);
            if (made == ActionTable.Pm)
            {
                return new NoFailurePath(age, levels.Low + level);
            }

            level = Math.Clamp(level - model.Demand + made, 0, levels.Count - 1);
        }

        return new NoFailurePath(null, levels.Low + level);
    }
}
