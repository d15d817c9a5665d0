using System.Globalization;
using System.Text;
using CuttingService.Formats.Imports;
using CuttingService.Formats.Reading;

namespace CuttingService.Formats.CutLists;

/// <summary>
/// Names the materials of all lists of one import, so that parts of two thicknesses never share a
/// sheet.
/// </summary>
internal sealed class MaterialNames
{
    private readonly Dictionary<
        string,
        (string Name, Dictionary<string, string?> Thicknesses)
    > materials = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, string> firstByLook = [];

    /// <summary>Every name that was given so far.</summary>
    public HashSet<ListedMaterial> Given { get; } = [];

    /// <summary>
    /// Does the same for files that were imported one by one and are to be planned together. A list
    /// that gives no thickness contradicts no other.
    /// </summary>
    public static List<ImportResult> KeepApart(IReadOnlyList<ImportResult> results)
    {
        var names = new MaterialNames();
        foreach (var material in results.SelectMany(WithThickness))
        {
            names.Add(material.Written, material.Thickness);
        }

        return [.. results.Select(names.Rename)];
    }

    public void Add(string written, string? thickness)
    {
        materials.TryAdd(written, (written, []));
        var known = materials[written].Thicknesses;
        known.TryAdd(KeyAmong(known, thickness), thickness);
    }

    /// <summary>
    /// To be asked once every row has been added. The first spelling stands for all.
    /// </summary>
    public string NameOf(string written, string? thickness, Warnings warnings)
    {
        var (plain, thicknesses) = materials[written];
        var standing = thicknesses[KeyAmong(thicknesses, thickness)];
        var name = thicknesses.Count > 1 ? $"{plain} {standing}".Trim() : plain;
        if (Key(standing) != Key(thickness))
        {
            warnings.Add(
                $"the thicknesses {standing} and {thickness} mm of '{name}' were taken as one"
            );
        }

        if (name != plain)
        {
            warnings.Add($"the thickness varies, so it was added to the name of material '{name}'");
        }

        var look = LookOf(plain);
        if (!firstByLook.TryAdd(look, plain) && firstByLook[look] != plain)
        {
            warnings.Add(
                $"'{firstByLook[look]}' and '{plain}' were read as two materials; if they are one, spell them alike"
            );
        }

        Given.Add(new ListedMaterial(plain, thickness, name));
        return name;
    }

    private static IEnumerable<ListedMaterial> WithThickness(ImportResult result) =>
        result.ListedMaterials.Where(material => material.Thickness is not null);

    /// <summary>
    /// A CAD program measures its bodies, so one board comes as 0.750 and 0.749 inch.
    /// </summary>
    private static string KeyAmong(Dictionary<string, string?> known, string? thickness)
    {
        const double Noise = 0.06;
        const int MostCompared = 100;
        var key = Key(thickness);
        return known.ContainsKey(key)
            ? key
            : known.Keys.Take(MostCompared).FirstOrDefault(IsNear, key);

        bool IsNear(string other) =>
            double.TryParse(key, CultureInfo.InvariantCulture, out var a)
            && double.TryParse(other, CultureInfo.InvariantCulture, out var b)
            && Math.Abs(a - b) <= Math.Min(Noise, a / 100);
    }

    /// <summary>The same for "MDF-18", "mdf 18." and "ＭＤＦ１８", but not for "MDF 1.8".</summary>
    private static string LookOf(string name) =>
        string.Concat(Cell.Of(name).Text.Normalize(NormalizationForm.FormKC).Split(' ', '-', '_'))
            .TrimEnd('.')
            .ToUpperInvariant();

    private static string Key(string? thickness) =>
        (thickness ?? "").Replace(" ", "").TrimEnd('.').ToUpperInvariant();

    private ImportResult Rename(ImportResult result)
    {
        var renamed = new Dictionary<string, string>();
        var warnings = new Warnings();
        foreach (
            var material in WithThickness(result)
                .Where(material => materials[material.Written].Thicknesses.Count > 1)
        )
        {
            renamed[material.Name] = NameOf(material.Written, material.Thickness, warnings);
        }

        return result with
        {
            Parts = [.. result.Parts.Select(part => part with { Material = Final(part.Material) })],
            Stock = result
                .Stock?.Select(piece => piece with { Material = Final(piece.Material) })
                .ToList(),
            Materials = result
                .Materials?.Select(material => material with { Code = Final(material.Code) })
                .ToList(),
            Warnings = [.. result.Warnings.Union(warnings.ToList())],
        };

        string Final(string name) => renamed.GetValueOrDefault(name, name);
    }
}
