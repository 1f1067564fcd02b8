using System.Text.Json;
using System.Text.Json.Serialization;

namespace PmProd.Model.Wording;

/// <summary>JSON has no infinity and no NaN, so a figure that has no finite value is null there. It reads back as infinite.</summary>
internal class EndlessAsNull : JsonConverter<double>
{
    public override bool HandleNull => true;

    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.PositiveInfinity : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}
