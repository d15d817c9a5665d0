using CuttingService.Optimization.Nesting.Model;

namespace CuttingService.Optimization.Nesting.Placing;

/// <summary>The order in which a greedy layout takes its parts.</summary>
internal static class PlacingOrder
{
    /// <param name="noise">
    /// The most that chance adds to the logarithm of an area. At 0, the order is strict.
    /// </param>
    public static List<Kind> LargestFirst(Supply supply, double noise, Random random)
    {
        var keys = new Dictionary<Kind, double>();
        foreach (var kind in supply.Kinds)
        {
            keys[kind] = noise * random.NextDouble() - Math.Log(kind.Form.HullArea);
        }

        return [.. supply.Kinds.OrderBy(kind => keys[kind])];
    }
}
