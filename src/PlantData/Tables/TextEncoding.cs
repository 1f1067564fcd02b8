using System.Buffers;
using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace PmProd.PlantData.Tables;

/// <summary>Finds how a file's text was saved.</summary>
internal static class TextEncoding
{
    static TextEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The code page of Windows in Western Europe and the Americas.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>An encoding by its name or code page, such as <c>windows-1250</c> or <c>932</c>; null if there is none.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return int.TryParse(name, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The Unicode encoding that the bytes are in; null for a legacy code page.</summary>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
    };

    /// <summary>Valid UTF-8 for text that is mostly UTF-8, with a few letters pasted in from Windows; null for any other.</summary>
    public static byte[]? Mended(ReadOnlySpan<byte> bytes)
    {
        var mended = new ArrayBufferWriter<byte>();
        var western = Western;
        var balance = 0;
        for (int length; !bytes.IsEmpty && balance > -100; bytes = bytes[length..])
        {
            var isSound = Rune.DecodeFromUtf8(bytes, out _, out length) == OperationStatus.Done;
            mended.Write(isSound ? bytes[..length] : Encoding.UTF8.GetBytes(western.GetString(bytes[..length])));

            // In other code pages a pair of bytes can pass for UTF-8 by chance, so a stray byte counts double.
            balance += !isSound ? -2 : length > 1 ? 1 : 0;
        }

        return balance >= 0 ? mended.WrittenSpan.ToArray() : null;
    }

    /// <summary>The likeliest legacy code page. A file does not name it, so this is a guess, and the user must be told.</summary>
    public static Encoding Legacy(byte[] bytes)
    {
        // Detection needs whole words outside ASCII. A few accents among Latin letters tell it nothing.
        var sample = bytes.AsSpan(Math.Max(0, bytes.AsSpan().IndexOfAnyInRange((byte)0x80, byte.MaxValue)));
        var head = sample[..Math.Min(sample.Length, 1 << 16)].ToArray();
        var hasForeignWords = Enumerable.Range(0, Math.Max(0, head.Length - 2)).Any(i => (head[i] & head[i + 1] & head[i + 2]) >= 0x80);
        return hasForeignWords && CharsetDetector.DetectFromBytes(head).Detected is { Confidence: > 0.5f, Encoding: { } detected }
            ? detected
            : Western;
    }
}
