namespace PmProd.Model;

/// <summary>What makes a machine older.</summary>
public enum WearBy
{
    /// <summary>Every period in which it is up, as in the paper.</summary>
    Time,

    /// <summary>Every period in which it makes something.</summary>
    Running,

    /// <summary>Every lot that it makes. Its life is then a number of units.</summary>
    Output,
}
