using System.Text;
using PmProd.Studies;

namespace PmProd.Tests.Support;

/// <summary>Damages sound files at random.</summary>
public static class Mangling
{
    private const int Rounds = 400;

    // Only ends a test that would otherwise hang.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly string[] Splinters =
    [
        .. "\t|\n|\r|\0|\"|'|,|;|:|: |- |#|[|]|{|}|&a |*a|<<: |!!x |? |%|---\n|\\u|\\ud800|\uFEFF|é|€|+|>|null|none|[]|{}".Split('|'),
        .. "0|-1|1e308|1e-320|1e15|99999999999999999999|.nan|-.inf|0,5|1,000| h| periods| years|31/02/2025|9999-12-31|24:00".Split('|'),
        .. "life.type|table|period|lot|from|count|log|PM|failure|total".Split('|'),
    ];

    /// <summary>Reads many mangled files, and throws unless each is either read or refused as bad input.</summary>
    public static Task Survives(Func<Random, byte[]> mangle, Action<byte[]> read) => Task.Run(() =>
    {
        var refused = Enumerable.Range(0, Rounds).Count(seed => IsRefused(seed, mangle(new Random(seed)), read));
        if (refused is < Rounds / 50 or > Rounds - (Rounds / 50))
        {
            throw new InvalidOperationException($"{refused} of {Rounds} were refused: the mangling is too mild or too harsh.");
        }
    }).WaitAsync(Patience);

    public static byte[] Mangle(byte[] bytes, Random random)
    {
        for (var changes = random.Next(1, 3); changes > 0 && bytes.Length > 0; changes--)
        {
            var (at, splinter) = (random.Next(bytes.Length), Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
            var end = Math.Min(bytes.Length, at + random.Next(1, 30));
            var number = at + Math.Max(0, bytes.AsSpan(at).IndexOfAnyInRange((byte)'0', (byte)'9'));
            var afterNumber = number + bytes.Skip(number).TakeWhile(digit => digit is >= (byte)'0' and <= (byte)'9' or (byte)'.').Count();
            bytes = random.Next(9) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                4 or 5 => [.. bytes[..at], .. splinter, .. bytes[at..]],
                _ => [.. bytes[..number], .. splinter, .. bytes[afterNumber..]],
            };
        }

        return bytes;
    }

    private static bool IsRefused(int seed, byte[] bytes, Action<byte[]> read)
    {
        try
        {
            read(bytes);
            return false;
        }
        catch (InputException)
        {
            return true;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Seed {seed} crashed on:\n{Encoding.UTF8.GetString(bytes)}", error);
        }
    }
}
