using CuttingService.Optimization.Nesting.Model;
using CuttingService.Optimization.Nesting.Parameters;
using CuttingService.Optimization.Nesting.Placing;
using CuttingService.Optimization.Nesting.Strips;
using CuttingService.Optimization.Search;
using CuttingService.Optimization.Search.Evolution;

namespace CuttingService.Optimization.Nesting.Search;

/// <summary>
/// A grouping genetic algorithm (Falkenauer, 1996) whose genes are whole sheets. A child keeps the
/// best of its parents' sheets, and the parts that these lack are packed afresh by its recipe.
/// </summary>
/// <param name="seconds">What one child may take.</param>
/// <param name="isFirst">Whether the first founder follows the usual recipe.</param>
internal sealed class SheetGenetics(
    IReadOnlyList<Workspace> workspaces,
    Nest start,
    double seconds,
    bool isFirst
) : IGenetics<SheetGenetics.Genome>
{
    private readonly NestingJob job = workspaces[0].Job;
    private readonly Supply whole = new(workspaces[0].Job);
    private readonly NestBuilder builder = new(workspaces[0]);
    private readonly Repacker repacker = new(workspaces);
    private readonly NestCost cost = new(workspaces[0].Job, start);

    private bool IsShort => start.Unplaced.Count > 0;

    public Genome Create(int number, Random random)
    {
        var isUsual = number == 0 && isFirst;
        return isUsual
            ? new Genome(IsShort ? start.Sheets : [], Recipe.Usual)
            : new Genome([], Recipe.Any(random));
    }

    public Genome Cross(Genome mother, Genome father, Random random)
    {
        var recipe = (random.Next(2) == 0 ? mother : father).Recipe with { IsVaried = true };
        var genes = Kept(mother).Union(Kept(father));
        return new Genome(
            SheetCrossover.Inherit(job, genes, recipe.Values(job, whole), random),
            recipe
        )
        {
            HasGaps = true,
        };
    }

    /// <summary>
    /// Dissolves the weakest sheet, and at times up to three more layouts, the emptier the likelier.
    /// </summary>
    public Genome Mutate(Genome genome, Random random)
    {
        var kept = Kept(genome);
        var patterns = kept.Distinct().ToList();
        var most = random.NextDouble() < Tuning.DissolvingChance ? Math.Min(3, patterns.Count) : 0;
        for (var more = random.Next(most + 1); more > 0; more--)
        {
            var one = patterns[random.Next(patterns.Count)];
            var other = patterns[random.Next(patterns.Count)];
            var weaker = NestCost.Weakest(job, [one, other]);
            patterns.Remove(weaker);
            kept.RemoveAll(sheet => sheet == weaker);
        }

        return new Genome(
            kept,
            random.Next(2) == 0 ? genome.Recipe with { IsVaried = true } : Recipe.Any(random)
        )
        {
            HasGaps = genome.HasGaps,
        };
    }

    public Individual<Genome> Evaluate(Genome genome, Random random, Budget budget)
    {
        var share = budget.AtMost(seconds);
        var (inherited, recipe) = genome;
        var order = repacker.Order(whole.Without(inherited), recipe);
        order = IsShort ? [.. order.OrderBy(kind => kind.Rank)] : order;
        var kept = genome.HasGaps ? builder.Refill(inherited, whole, order, share) : inherited;
        var rest = whole.Without(kept);
        var sheets = IsShort
            ? builder.Complete(kept, rest, order, share, recipe.IsVaried).Sheets
            : [.. kept, .. repacker.Pack(rest, recipe, share.Share(Tuning.RepackShare))];
        return Polish(sheets, recipe, share);
    }

    /// <summary>
    /// Anneals some sheets against the parts that they lack, and lays the rest on new ones.
    /// </summary>
    public Individual<Genome> Polish(IReadOnlyList<Sheet> sheets, Recipe recipe, Budget budget)
    {
        var firstToWait = whole
            .Without(sheets)
            .Kinds.Select(kind => kind.Rank)
            .DefaultIfEmpty()
            .Min();
        var values = IsShort ? Recipe.ValuesByRank(job, firstToWait) : recipe.Values(job, whole);
        var annealer = new Annealer(workspaces, values, IsShort);
        var annealed = annealer.Anneal(sheets, whole, budget.Share(0.8));
        var nest = builder.Complete(annealed, budget);

        // Where a greedy layout spills onto a further sheet, exchanges may still get it all in.
        if (!IsShort && nest.Sheets.Count > annealed.Count + 1)
        {
            annealed = annealer.Fill(NestCost.WithoutWeakest(job, nest), whole, budget.Share(0.5));
            nest = builder.Complete(annealed, budget);
        }

        var last = Priced(Tightened(nest, [.. nest.Sheets.Skip(annealed.Count)], budget), recipe);
        var earlier = annealer.LastComplete is { } complete
            ? Priced(new Nest(complete, []), recipe)
            : last;
        return earlier.Cost < last.Cost ? earlier : last;
    }

    public Individual<Genome> Priced(Nest nest, Recipe recipe) =>
        new(new Genome(nest.Sheets, recipe) { Nest = nest }, cost.Of(nest));

    /// <summary>
    /// The new sheets are only greedy, and would make a nest seem worse than it is.
    /// </summary>
    private Nest Tightened(Nest nest, List<Sheet> added, Budget budget)
    {
        if (nest.Sheets.Count == 0 || nest.Unplaced.Count > 0)
        {
            return nest;
        }

        List<Sheet> row =
            added.Count > 0 ? [.. added.TakeLast(2)] : [NestCost.Weakest(job, nest.Sheets)];
        var strip = new Strip(row);
        var squeezer = new Squeezer(workspaces[0], strip.LeastEnd(), _ => { });
        return nest.Replacing(row, squeezer.Tighten(strip, budget).Sheets);
    }

    private List<Sheet> Kept(Genome genome) =>
        genome.Nest is { } nest ? NestCost.WithoutWeakest(job, nest) : [.. genome.Sheets];

    /// <summary>Until it is evaluated, a genome holds only the sheets that it inherits.</summary>
    internal sealed record Genome(IReadOnlyList<Sheet> Sheets, Recipe Recipe)
    {
        public Nest? Nest { get; init; }

        /// <summary>Whether its sheets may have lost parts.</summary>
        public bool HasGaps { get; init; }
    }
}
