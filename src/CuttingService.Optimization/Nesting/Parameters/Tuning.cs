namespace CuttingService.Optimization.Nesting.Parameters;

/// <summary>
/// The parameters that trade one kind of effort for another. Reaches are shares of a part's
/// breadth.
/// </summary>
internal static class Tuning
{
    /// <summary>The share of its area by which a simplified outline may grow.</summary>
    public const double SpareArea = 0.005;

    /// <summary>The same for a search that ends on finer outlines, and for those.</summary>
    public const double CoarseSpareArea = 0.01,
        FineSpareArea = 0.0004;

    /// <summary>
    /// The most, for each shape of a job of up to three. Those lie in lattices, which lose a whole
    /// row to a slightly swollen outline.
    /// </summary>
    public const double LatticeSpareArea = 0.001;

    /// <summary>How many long edges of a freely turning part are tried along the axes.</summary>
    public const int AlignedEdges = 2;

    /// <summary>An overlap costs in proportion to this power of each part's hull area.</summary>
    public const double OverlapScalePower = 0.42;

    /// <summary>The share of the smaller part's area that even a graze counts for.</summary>
    public const float MinimumOverlapPenalty = 0.001f;

    /// <summary>
    /// What a pass multiplies a pair's weight by: for the slightest overlap, the worst, and none.
    /// </summary>
    public const float LeastGrowth = 1.06f,
        MostGrowth = 1.35f,
        Decay = 0.993f;

    /// <summary>How far a descent looks, and how far one sample of 16 positions spreads.</summary>
    public const float DescentReach = 0.4f,
        SampleReach = 0.5f;

    /// <summary>Rounds of steps in a descent, and then hops from contact to contact.</summary>
    public const int Rounds = 3,
        Hops = 2;

    /// <summary>
    /// The most samples of a move that turn the part where it is, and that take it elsewhere.
    /// </summary>
    public const int NearSamples = 2,
        FarSamples = 6;

    /// <summary>
    /// Samples of either sort for a part whose weighted overlap equals that of a deep one.
    /// </summary>
    public const float SamplesWhenDeep = 4;

    /// <summary>The share of far samples that aim at free space.</summary>
    public const float FreeSpaceShare = 0.7f;

    /// <summary>
    /// A sample is worth a descent if it costs at most this many times the best spot so far.
    /// </summary>
    public const float SampleCostRatio = 3;

    /// <summary>
    /// The share of moves that try a small turn, and of those without an edge to follow that turn
    /// by chance.
    /// </summary>
    public const float TurnChance = 0.5f,
        RandomTurnChance = 0.3f;

    /// <summary>
    /// The share of a strip that is cut off while exploring, and at the start and the end of
    /// compressing.
    /// </summary>
    public const double ExploringCut = 0.003,
        FirstCompression = 0.0015,
        LastCompression = 0.0001;

    /// <summary>
    /// The share of a strip's time before compressing, and the share of that for breeding.
    /// </summary>
    public const double ExploreShare = 0.85,
        BreedShare = 0.6;

    /// <summary>The share of a level's time for trying greedy nests.</summary>
    public const double GreedyShare = 0.2;

    /// <summary>The share of a founding strip's time for trying greedy layouts.</summary>
    public const double GreedyStripShare = 0.15;

    /// <summary>
    /// Up to this many parts and sheets, all sheets take part while the last one is shortened.
    /// </summary>
    public const int MostPartsTogether = 200,
        MostSheetsTogether = 3;

    public const int StripPopulation = 5;

    public const double StripCrossoverRate = 0.4;

    /// <summary>
    /// The share of the search over sheets for breeding, and of a child's time for packing anew.
    /// </summary>
    public const double SheetBreedShare = 0.6,
        RepackShare = 0.7;

    public const double SheetCrossoverRate = 0.8;

    /// <summary>
    /// The share of children that are packed from nothing. With few shapes, founders differ by more
    /// than breeding gains.
    /// </summary>
    public const double SheetImmigrants = 0.2;

    /// <summary>The most of its parts' area that a sheet may lose as it passes to a child.</summary>
    public const double MostLostInCrossover = 0.25;

    /// <summary>The share of mutations that may dissolve more than the weakest sheet.</summary>
    public const double DissolvingChance = 0.5;

    /// <summary>
    /// The children that a thread should raise at least, if each then gets its least time.
    /// </summary>
    public const int Generations = 10;

    /// <summary>The seconds that a child gets for each of its parts.</summary>
    public const double LeastChildSeconds = 0.003,
        MostChildSeconds = 0.012;

    /// <summary>The loss that annealing accepts at first, as a share of a typical part.</summary>
    public const double Temperature = 0.12;

    /// <summary>The most seconds that one exchange takes, on a sheet of up to 100 parts.</summary>
    public const double ExchangeSeconds = 0.006;

    /// <summary>
    /// The least overlap that an insertion counts on separating, as a share of the sheet.
    /// </summary>
    public const double LeastSlack = 0.0003;

    /// <summary>
    /// Kinds tried for one insertion, insertions in one exchange, and the least patience after
    /// each.
    /// </summary>
    public const int InsertionDraws = 10,
        MostInsertions = 4,
        LeastPasses = 2;

    /// <summary>The share of samples that lay a part against another's edge.</summary>
    public const float EdgeMatchShare = 0.4f;

    /// <summary>How far a relaxing part travels before contacts are gathered again.</summary>
    public const float ContactRange = 0.1f;

    /// <summary>What a relaxation adds to each distance, as a share of a part's size.</summary>
    public const double Cushion = 0.0002;

    /// <summary>A relaxation ends when eight steps leave this share of the strain.</summary>
    public const double StalledStrain = 0.85;

    /// <summary>The share of a failed cut that is given back before a last relaxation.</summary>
    public const double CutGivenBack = 0.7;

    public static Patience Relaxing => new(Passes: 0, Rounds: 0);

    public static Patience Tightening => new(Passes: 30, Rounds: 1);

    public static Patience Repairing => new(Passes: 60, Rounds: 1);

    public static Patience Exploring => new(Passes: 60, Rounds: 2);

    public static Patience Compressing => new(Passes: 60, Rounds: 3);
}
