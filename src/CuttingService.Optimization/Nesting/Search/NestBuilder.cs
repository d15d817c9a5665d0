using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Search;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// Builds a nest sheet by sheet, on the stock that gives the most for its price, and repeats each
/// sheet while it can.
/// </summary>
internal sealed class NestBuilder(Workspace workspace)
{
    private const int BlanksTried = 3;
    private const int MostPartsToFillTwice = 2000;

    private static readonly LatticeUse[] VariedUses =
    [
        LatticeUse.None,
        LatticeUse.Fullest,
        LatticeUse.Varied,
        LatticeUse.Varied,
    ];

    private readonly NestingJob job = workspace.Job;

    /// <summary>Stock that took none of the parts left, and so will take none of fewer.</summary>
    private readonly HashSet<Blank> useless = [];

    private IEnumerable<Kind> BySize => job.Kinds.OrderByDescending(kind => kind.Form.HullArea);

    /// <summary>
    /// Largest first; or if that leaves parts out and some are more urgent than others, the most
    /// urgent first. It also marks the kinds that turn out to fit no stock.
    /// </summary>
    /// <param name="begun">Sheets that are already laid.</param>
    public Nest First(Budget budget, IReadOnlyList<Sheet>? begun = null)
    {
        var nest = Complete(begun ?? [], budget);
        var placed = nest
            .Sheets.Distinct()
            .SelectMany(sheet => sheet.Spots, (_, spot) => spot.Kind)
            .ToHashSet();
        foreach (var (kind, _) in nest.Unplaced.Where(part => !placed.Contains(part.Kind)))
        {
            kind.IsMisfit = job.Blanks.All(blank => Alone(kind, blank) is null);
        }

        nest = new Nest(nest.Sheets, [.. nest.Unplaced.Where(part => !part.Kind.IsMisfit)]);
        return nest.Unplaced.Count > 0 && job.Kinds.Any(kind => kind.Rank != job.Kinds[0].Rank)
            ? Nest.BestOf([
                nest,
                Complete([], new Supply(job), [.. BySize.OrderBy(kind => kind.Rank)], budget),
            ])
            : nest;
    }

    /// <summary>Places the parts that some sheets lack, largest first.</summary>
    public Nest Complete(IReadOnlyList<Sheet> kept, Budget budget) =>
        Complete(kept, new Supply(job).Without(kept), [.. BySize], budget);

    /// <summary>Places what is in the supply on new sheets, and takes it from the supply.</summary>
    /// <param name="varied">Whether chance has a say in the stock and the lattices.</param>
    public Nest Complete(
        IEnumerable<Sheet> kept,
        Supply supply,
        IReadOnlyList<Kind> order,
        Budget budget,
        bool varied = false
    )
    {
        var sheets = kept.ToList();
        useless.Clear();
        while (true)
        {
            var sheet = NextSheet(supply, order, varied, budget);
            if (sheet is null)
            {
                break;
            }

            var copies = supply.CopiesOf(sheet);
            supply.Take(sheet, copies);
            sheets.AddRange(Enumerable.Repeat(sheet, copies));
        }

        return supply.Leaving(sheets);
    }

    /// <summary>
    /// Puts what some sheets lack of a supply into their gaps, as far as it fits.
    /// </summary>
    public List<Sheet> Refill(
        IReadOnlyList<Sheet> sheets,
        Supply whole,
        IReadOnlyList<Kind> order,
        Budget budget
    )
    {
        var pool = whole.Without(sheets);
        var refilled = new List<Sheet>();
        foreach (var (sheet, count) in sheets.CountBy(sheet => sheet))
        {
            var fuller = budget.IsSpent
                ? sheet
                : workspace.Filler.Refill(sheet, order, pool.Share(count), budget);
            pool.Take(sheet, -count);
            pool.Take(fuller, count);
            refilled.AddRange(Enumerable.Repeat(fuller, count));
        }

        return refilled;
    }

    /// <summary>
    /// A sheet with just one part, if it fits. On irregular stock it may take a search to tell.
    /// </summary>
    private Sheet? Alone(Kind kind, Blank blank)
    {
        if (!blank.MayHold(kind))
        {
            return null;
        }

        workspace.Arrangement.Load(new Sheet(blank, []));
        var hint = new Spot
        {
            Kind = kind,
            X = blank.Room.Center.X,
            Y = blank.Room.Center.Y,
        };
        var isIn = workspace.ForceIn(hint);
        if (!isIn)
        {
            return null;
        }

        var overlap = workspace.Separator.Separate(new Patience(100, 3), Budget.OfWork(20_000));
        return overlap == 0 ? workspace.Arrangement.SheetAt(0) : null;
    }

    private Sheet? NextSheet(Supply supply, IReadOnlyList<Kind> order, bool varied, Budget budget)
    {
        var kinds = order.Where(kind => supply[kind] > 0).ToList();
        var blanks = supply
            .Blanks.Where(blank => kinds.Exists(blank.MayHold))
            .OrderBy(blank => (blank.PricePerArea, -blank.Area))
            .ToList();
        if (varied && blanks.Count > 1 && workspace.Random.Next(3) == 0)
        {
            blanks.Insert(0, blanks[workspace.Random.Next(blanks.Count)]);
            if (Fill(blanks[0], kinds, supply, varied, budget) is { Spots.Length: > 0 } chance)
            {
                return chance;
            }
        }

        // The cheapest by area suit a long run of sheets, and the cheapest that might hold all the
        // rest suit its end.
        var rest = supply.PartArea;
        var closing = blanks
            .Where(blank => blank.Area >= rest)
            .OrderBy(blank =>
                (blank.Stock.IsRoll ? rest * blank.PricePerArea : blank.Price, blank.Area)
            );
        var tried = budget.IsSpent && kinds.Count > 100 ? 1 : BlanksTried;
        var sheets = FillSome(blanks);
        sheets.AddRange(FillSome(closing.Except(blanks.Take(tried))));
        return sheets.MinBy(sheet => job.WorthOf(sheet) / sheet.PartArea)
            ?? AnyAlone(kinds, blanks);

        List<Sheet> FillSome(IEnumerable<Blank> candidates)
        {
            var filled = new List<Sheet>();
            foreach (var blank in candidates)
            {
                if (filled.Count == tried || useless.Contains(blank))
                {
                    continue;
                }

                var sheet = Fill(blank, kinds, supply, varied, budget);
                if (sheet.Spots.Length > 0)
                {
                    filled.Add(sheet);
                }
                else
                {
                    useless.Add(blank);
                }
            }

            return filled;
        }
    }

    private Sheet? AnyAlone(List<Kind> kinds, List<Blank> blanks)
    {
        var pairs = blanks.SelectMany(_ => kinds, (blank, kind) => (blank, kind));
        foreach (var (blank, kind) in pairs.Take(50))
        {
            var sheet = Alone(kind, blank);
            if (sheet is not null)
            {
                return sheet;
            }
        }

        return null;
    }

    private Sheet Fill(Blank blank, List<Kind> kinds, Supply supply, bool varied, Budget budget)
    {
        var most = kinds.Max(kind => supply[kind]);
        if (most < SheetFiller.LeastForLattice || (workspace.Filler.IsLate(budget) && most < 100))
        {
            return workspace.Filler.Fill(blank, kinds, supply, LatticeUse.None, budget);
        }

        var sheet = workspace.Filler.Fill(
            blank,
            kinds,
            supply,
            varied ? VariedUses[workspace.Random.Next(VariedUses.Length)] : LatticeUse.Fullest,
            budget
        );
        if (varied || budget.IsSpent || sheet.Spots.Length > MostPartsToFillTwice)
        {
            return sheet;
        }

        return new[]
        {
            sheet,
            workspace.Filler.Fill(blank, kinds, supply, LatticeUse.None, budget),
        }.MaxBy(way => (Math.Round(way.PartArea), -Math.Round(way.End, 1)))!;
    }
}
