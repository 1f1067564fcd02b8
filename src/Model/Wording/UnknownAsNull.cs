using System.Text.Json;

namespace PmProd.Model.Wording;

/// <summary>A figure that is not defined for a machine is NaN in C# and null in JSON.</summary>
internal sealed class UnknownAsNull : EndlessAsNull
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();
}
