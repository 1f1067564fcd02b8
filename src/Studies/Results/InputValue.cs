using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using PmProd.Model.Wording;
using PmProd.Studies.Designs;

namespace PmProd.Studies;

/// <summary>The value of an input: a number, or the text of something else, such as a distribution. In JSON it is just that.</summary>
/// <param name="Number">The number; null if the value is text.</param>
/// <param name="Text">The text; null if the value is a number.</param>
[JsonConverter(typeof(Converter))]
public sealed record InputValue(double? Number, string? Text)
{
    /// <summary>The text, or the number with all its digits.</summary>
    public override string ToString() => Number is { } number ? Phrase.Exact(number) : Text ?? "";

    /// <summary>What a value of <see cref="Design.Value"/> stands for.</summary>
    internal static InputValue Of(Factor factor, double value) =>
        !double.IsFinite(value) ? new(null, null) : factor.Categories is { } names ? new(null, names[(int)value]) : new(value, null);

    internal JsonNode? ToJson() => Number is { } number ? number : Text;

    internal sealed class Converter : JsonConverter<InputValue>
    {
        public override InputValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number ? new(reader.GetDouble(), null) : new(null, reader.GetString());

        public override void Write(Utf8JsonWriter writer, InputValue value, JsonSerializerOptions options)
        {
            if (value.Number is { } number)
            {
                writer.WriteNumberValue(number);
            }
            else
            {
                writer.WriteStringValue(value.Text);
            }
        }
    }
}
