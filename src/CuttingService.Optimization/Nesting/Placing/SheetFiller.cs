using CuttingService.Core.Geometry;
using CuttingService.Optimization.Nesting.Collision;
using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Placing;

/// <summary>
/// Fills one sheet greedily: kind after kind, each part at its best bottom-left spot.
/// </summary>
internal sealed class SheetFiller(Window window, BottomLeftPlacer placer, Random random)
{
    public const int LeastForLattice = 10;

    /// <summary>
    /// With more kinds than this, one that finds no room rules out those of nearly its size.
    /// </summary>
    private const int FewKinds = 40;

    /// <summary>
    /// The seconds by which a fill may pass its budget before it stops looking for gaps.
    /// </summary>
    private const double AllowedOverrun = 0.4;

    /// <summary>
    /// In nanoseconds. This much is done with care however busy the machine: haste costs a fifth of
    /// the stock.
    /// </summary>
    private const long LeastWork = 1_500_000_000;

    private readonly Arrangement arrangement = window.Arrangement;
    private readonly Dictionary<Kind, List<Lattice>> lattices = [];
    private double freeArea;
    private double end;

    /// <summary>Takes nothing from the supply: the caller may try several sheets.</summary>
    public Sheet Fill(
        Blank blank,
        IReadOnlyList<Kind> order,
        Supply supply,
        LatticeUse use,
        Budget budget
    ) => Fill(new Sheet(blank, []), order, supply, use, budget);

    /// <summary>Adds parts to those that a sheet holds.</summary>
    public Sheet Refill(Sheet sheet, IReadOnlyList<Kind> order, Supply supply, Budget budget) =>
        Fill(sheet, order, supply, LatticeUse.None, budget);

    private Sheet Fill(
        Sheet start,
        IReadOnlyList<Kind> order,
        Supply supply,
        LatticeUse use,
        Budget budget
    )
    {
        var blank = start.Blank;
        arrangement.Load(start);
        freeArea = blank.Area * (1 + 1e-6) - start.PartArea;
        end =
            Math.Max(start.End, blank.Room.MinX)
            - (start.Spots.Length > 0 ? 0 : arrangement.Job.Gap);
        var ruledOut = (Area: double.MaxValue, Rank: 0);
        foreach (var kind in order.Where(kind => supply[kind] > 0))
        {
            if (
                kind.Area > freeArea
                || (kind.Area > ruledOut.Area && kind.Rank <= ruledOut.Rank)
                || !blank.MayHold(kind)
            )
            {
                continue;
            }

            var left = supply[kind];
            if (use != LatticeUse.None && left >= LeastForLattice)
            {
                left -= LayLattice(kind, left, use);
            }

            left -= PlaceSingly(kind, left, budget);
            if (left > 0 && order.Count > FewKinds && arrangement.PartCount > 0)
            {
                ruledOut = (kind.Area * (IsLate(budget) ? 0.5 : 0.9), kind.Rank);
            }
        }

        return arrangement.SheetAt(0);
    }

    /// <summary>Takes the place of the lattices that the filler would find by itself.</summary>
    public void Use(Kind kind, List<Lattice> found) => lattices[kind] = found;

    /// <summary>Whether to hurry, at the cost of stock.</summary>
    public bool IsLate(Budget budget) =>
        window.Regions.Work > LeastWork && budget.SecondsOver > AllowedOverrun;

    private int PlaceSingly(Kind kind, int count, Budget budget)
    {
        // A sheet only fills up, so the search for the next copy starts where the last one was
        // found.
        var starts = new double[kind.Orientations.Length];
        var host = arrangement.FirstPart;
        for (var placed = 0; placed < count; placed++)
        {
            var isLate = IsLate(budget) && arrangement.PartCount > 0;
            var best = (Spot?)null;
            var leastCost = double.MaxValue;
            var tried = isLate ? Math.Min(2, starts.Length) : starts.Length;
            for (var i = 0; i < tried && kind.Area <= freeArea; i++)
            {
                var shape = kind.Orientations[i];
                var until = leastCost - BottomLeftPlacer.CostOf(default, shape);
                var found = placer.Find(
                    kind,
                    shape,
                    Math.Max(starts[i], isLate ? end - 3 * shape.Bounds.Length : 0),
                    until
                );
                starts[i] = Math.Max(
                    starts[i],
                    found is { } at
                        ? at.X - Separation.Descent.Tilt * arrangement.RoomOf(0).Width
                        : until
                );
                if (
                    found is { } spot
                    && BottomLeftPlacer.CostOf(spot, shape) is var cost
                    && cost < leastCost - 1e-3
                )
                {
                    best = spot;
                    leastCost = cost;
                }
            }

            window.Charge(budget);
            var inHole = kind.Area <= freeArea ? placer.FindInHole(kind, ref host) : null;
            if ((inHole ?? best) is not { } chosen)
            {
                return placed;
            }

            Add(chosen);
        }

        return count;
    }

    /// <summary>
    /// Lays the lattice that gets the most parts into the sheet's clear end, or all of them into
    /// the least of it.
    /// </summary>
    private int LayLattice(Kind kind, int count, LatticeUse use)
    {
        var room = arrangement.RoomOf(0) with { MinX = end + arrangement.Job.Gap };
        if (room.Length < kind.Form.Breadth)
        {
            return 0;
        }

        if (!lattices.TryGetValue(kind, out var known))
        {
            known = new LatticeFinder(window).Find(kind);
            lattices[kind] = known;
        }

        var spots = Shortlist(known, kind, room, count, use)
            .Select(lattice => ClearSpots(lattice, kind, room, count))
            .Where(laid => laid.Count > 0)
            .MaxBy(laid => (laid.Count, -Math.Round(laid[^1].X + laid[^1].Bounds.MaxX, 2)));
        var before = arrangement.Count;
        foreach (var spot in spots?.Where(IsClear) ?? [])
        {
            Add(spot);
        }

        return arrangement.Count - before;
    }

    /// <summary>
    /// The best by counting alone. Obstacles spoil the count, so several are laid out then.
    /// </summary>
    private List<Lattice> Shortlist(
        List<Lattice> known,
        Kind kind,
        Box room,
        int count,
        LatticeUse use
    )
    {
        var ranked = new List<(Lattice Lattice, double Merit)>();
        foreach (var lattice in known.Where(lattice => lattice.AreaPerPart >= kind.Area * 0.99))
        {
            var needed = lattice.Shortened(room, count);
            var fitted = lattice.Count(needed) < count ? lattice.FittedTo(needed) : lattice;
            var held = Math.Min(count, fitted.Count(needed));
            var length = fitted.Shortened(needed, held).Length;
            var merit =
                use == LatticeUse.Varied
                    ? held
                        / Math.Sqrt(lattice.AreaPerPart * length)
                        * (1 + 0.08 * random.NextDouble())
                    : held - length / (room.Length + 1);
            ranked.Add((fitted, held > 0 ? merit : 0));
            window.Regions.Work += 8000;
        }

        var wanted =
            arrangement.FirstPart > 0 ? 8
            : use == LatticeUse.Varied ? 1
            : 2;
        return
        [
            .. ranked
                .OrderByDescending(entry => entry.Merit)
                .Take(wanted)
                .Select(entry => entry.Lattice),
        ];
    }

    private List<Spot> ClearSpots(Lattice lattice, Kind kind, Box room, int count)
    {
        for (var wanted = count; ; wanted *= 4)
        {
            var laid = lattice.Lay(kind, room, wanted);
            var clear = arrangement.FirstPart == 0 ? laid : [.. laid.Where(IsClear).Take(count)];
            window.Regions.Work += 200L * laid.Count;
            if (clear.Count == count || laid.Count < wanted)
            {
                return clear;
            }
        }
    }

    private bool IsClear(Spot spot) => window.IsClear(spot, spot.Cached!);

    private void Add(in Spot spot)
    {
        arrangement.Add(spot);
        freeArea = freeArea - spot.Kind.Area;
        end = Math.Max(end, spot.X + spot.Bounds.MaxX);
    }
}
