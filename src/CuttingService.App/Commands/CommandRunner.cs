using System.CommandLine;
using System.CommandLine.Parsing;
using CuttingService.Core.Problems;
using CuttingService.Formats.Wording;

namespace CuttingService.App.Commands;

/// <summary>Runs a command, and turns what goes wrong into a message and an exit status.</summary>
internal static class CommandRunner
{
    private const int Failed = 1;
    private const int BadInput = 2;
    private const int MostFaultsShown = 100;

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // An argument that starts with @ is a file's name, not a file of further arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var help = $"See: {WordsOf(parsed.CommandResult)} --help";
            return Report(BadInput, [.. parsed.Errors.Select(error => error.Message), help]);
        }

        try
        {
            // Each command answers Ctrl-C itself: a solve finishes its plan, and a server drains.
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        }
        catch (InvalidInputException error)
        {
            var more = error.Faults.Count - MostFaultsShown;
            var faults = error.Faults.Take(MostFaultsShown).Select(fault => fault.ToString());
            return Report(
                BadInput,
                more > 0 ? faults.Append($"... and {more} more faults") : faults
            );
        }
        catch (Exception error)
        {
            return Report(
                Failed,
                error
                    is IOException
                        or UnauthorizedAccessException
                        or InvalidOperationException { InnerException: InvalidInputException }
                    ? [error.Message]
                    : error.ToString().Split(Environment.NewLine)
            );
        }
    }

    private static string WordsOf(CommandResult command) =>
        command.Parent is CommandResult parent
            ? $"{WordsOf(parent)} {command.Command.Name}"
            : "cutting";

    private static int Report(int status, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            // A terminal would obey the control characters in users' text.
            Console.Error.WriteLine(PlainText.Clean(line));
        }

        return status;
    }
}
