using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PmProd.Model.Solving.Vectors;

/// <summary>The few operations on a vector of doubles that <see cref="Kernel{TVector, TLanes}"/> needs, at any width.</summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector All(double value);

    static abstract TVector Load(ref double source, nint offset);

    static abstract void Store(TVector value, ref double target, nint offset);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    static abstract TVector Divide(TVector a, TVector b);

    /// <summary>a * b + c, fused where the processor can.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    static abstract TVector Min(TVector a, TVector b);

    static abstract TVector Max(TVector a, TVector b);

    /// <summary>An integer in every lane, for <see cref="WhereAtMost"/> and <see cref="StoreIntegers"/>.</summary>
    static abstract TVector AllIntegers(long value);

    static abstract TVector WhereAtMost(TVector a, TVector limit, TVector then, TVector otherwise);

    static abstract void StoreIntegers(TVector value, ref int target, nint offset);
}

internal readonly struct Lanes512 : ILanes<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> All(double value) => Vector512.Create(value);

    public static Vector512<double> Load(ref double source, nint offset) => Vector512.LoadUnsafe(ref Unsafe.Add(ref source, offset));

    public static void Store(Vector512<double> value, ref double target, nint offset) =>
        value.StoreUnsafe(ref Unsafe.Add(ref target, offset));

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> Divide(Vector512<double> a, Vector512<double> b) => a / b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    public static Vector512<double> Min(Vector512<double> a, Vector512<double> b) => Vector512.MinNative(a, b);

    public static Vector512<double> Max(Vector512<double> a, Vector512<double> b) => Vector512.MaxNative(a, b);

    public static Vector512<double> AllIntegers(long value) => Vector512.Create(value).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> WhereAtMost(
        Vector512<double> a, Vector512<double> limit, Vector512<double> then, Vector512<double> otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThanOrEqual(a, limit), then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreIntegers(Vector512<double> value, ref int target, nint offset) =>
        Vector512.Narrow(value.AsInt64(), value.AsInt64()).GetLower().StoreUnsafe(ref Unsafe.Add(ref target, offset));
}

internal readonly struct Lanes256 : ILanes<Vector256<double>>
{
    public static int Count => Vector256<double>.Count;

    public static Vector256<double> All(double value) => Vector256.Create(value);

    public static Vector256<double> Load(ref double source, nint offset) => Vector256.LoadUnsafe(ref Unsafe.Add(ref source, offset));

    public static void Store(Vector256<double> value, ref double target, nint offset) =>
        value.StoreUnsafe(ref Unsafe.Add(ref target, offset));

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Multiply(Vector256<double> a, Vector256<double> b) => a * b;

    public static Vector256<double> Divide(Vector256<double> a, Vector256<double> b) => a / b;

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    public static Vector256<double> Min(Vector256<double> a, Vector256<double> b) => Vector256.MinNative(a, b);

    public static Vector256<double> Max(Vector256<double> a, Vector256<double> b) => Vector256.MaxNative(a, b);

    public static Vector256<double> AllIntegers(long value) => Vector256.Create(value).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> WhereAtMost(
        Vector256<double> a, Vector256<double> limit, Vector256<double> then, Vector256<double> otherwise) =>
        Vector256.ConditionalSelect(Vector256.LessThanOrEqual(a, limit), then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreIntegers(Vector256<double> value, ref int target, nint offset) =>
        Vector256.Narrow(value.AsInt64(), value.AsInt64()).GetLower().StoreUnsafe(ref Unsafe.Add(ref target, offset));
}

internal readonly struct Lanes128 : ILanes<Vector128<double>>
{
    public static int Count => Vector128<double>.Count;

    public static Vector128<double> All(double value) => Vector128.Create(value);

    public static Vector128<double> Load(ref double source, nint offset) => Vector128.LoadUnsafe(ref Unsafe.Add(ref source, offset));

    public static void Store(Vector128<double> value, ref double target, nint offset) =>
        value.StoreUnsafe(ref Unsafe.Add(ref target, offset));

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

    public static Vector128<double> Divide(Vector128<double> a, Vector128<double> b) => a / b;

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);

    public static Vector128<double> Min(Vector128<double> a, Vector128<double> b) => Vector128.MinNative(a, b);

    public static Vector128<double> Max(Vector128<double> a, Vector128<double> b) => Vector128.MaxNative(a, b);

    public static Vector128<double> AllIntegers(long value) => Vector128.Create(value).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> WhereAtMost(
        Vector128<double> a, Vector128<double> limit, Vector128<double> then, Vector128<double> otherwise) =>
        Vector128.ConditionalSelect(Vector128.LessThanOrEqual(a, limit), then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreIntegers(Vector128<double> value, ref int target, nint offset) =>
        Vector128.Narrow(value.AsInt64(), value.AsInt64()).GetLower().StoreUnsafe(ref Unsafe.Add(ref target, offset));
}
