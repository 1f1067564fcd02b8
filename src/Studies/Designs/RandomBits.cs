namespace PmProd.Studies.Designs;

/// <summary>
/// A seeded stream of random bits that can be read at any position (SplitMix64). Stored studies depend on every bit of it,
/// so it uses nothing that may differ between platforms or versions of .NET.
/// </summary>
internal readonly struct RandomBits(ulong seed)
{
    public ulong this[long position]
    {
        get
        {
            var bits = seed + ((ulong)(position + 1) * 0x9E3779B97F4A7C15);
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    /// <summary>One of many independent streams under this seed.</summary>
    public RandomBits Stream(int number) => new(this[number]);

    /// <summary>
    /// Where a random permutation of 0..count-1 sends an index, without listing it: a Feistel network shuffles a range of
    /// bits, and is applied again whenever it lands outside the count.
    /// </summary>
    public int Shuffle(int index, int count)
    {
        var half = Math.Max(2, (int.Log2(count) + 2) / 2);
        var mask = (1 << half) - 1;
        do
        {
            var left = index >> half;
            var right = index & mask;
            for (var round = 0L; round < 6; round++)
            {
                (left, right) = (right, left ^ ((int)this[(round << 32) + right] & mask));
            }

            index = (left << half) | right;
        }
        while (index >= count);
        return index;
    }
}
