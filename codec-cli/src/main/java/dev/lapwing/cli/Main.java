package dev.lapwing.cli;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.compare.CompareCommand;
import dev.lapwing.cli.conformance.ConformanceCommand;
import dev.lapwing.cli.demo.DemoCommand;
import dev.lapwing.cli.sampler.AlignCommand;
import dev.lapwing.cli.sampler.RenderCommand;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code lapwing} command: picks the subcommand, and turns whatever goes wrong into one line and a status. */
@Command(
        name = "lapwing",
        header = "Encode, decode and inspect Lapwing (.lpw) audio.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing demo                     try it without an audio file",
            "  lapwing encode song.wav          writes song.lpw",
            "  lapwing decode song.lpw -o x.wav",
            "  lapwing encode music/ -o out/    a whole folder",
            "  lapwing encode --help            the options of one command"
        })
public final class Main {
    /** What a shell reports for a program that a closed pipe has ended. */
    private static final int CLOSED_PIPE = 141;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    /** Runs one command and exits. */
    public static void main(String[] args) {
        // Picocli would write the locale's digits into the completion script, and fold case by its rules.
        Locale.setDefault(Locale.ROOT);
        // Picocli would load these classes by reflection at every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.exit(run(Terminal.system(), args));
    }

    /** Runs one command and returns its exit status: 0 for success, 1 for a failure, 2 for a wrong command line. */
    public static int run(Terminal terminal, String... args) {
        try {
            return execute(terminal, args);
        } catch (Failure failure) {
            terminal.report(failure);
        } catch (RuntimeException | OutOfMemoryError e) {
            terminal.report(new Failure(Failure.reason(e)));
        }
        return terminal.pipeClosed() ? CLOSED_PIPE : ExitCode.SOFTWARE;
    }

    /** Every subcommand, in the order of the help. */
    private static Map<String, Object> subcommands(Terminal terminal) {
        Map<String, Object> commands = new LinkedHashMap<>();
        commands.put("encode", new EncodeCommand(terminal));
        commands.put("decode", new DecodeCommand(terminal));
        commands.put("info", new InfoCommand(terminal));
        commands.put("play", new PlayCommand(terminal));
        commands.put("tag", new TagCommand(terminal));
        commands.put("verify", new VerifyCommand(terminal));
        commands.put("compare", new CompareCommand(terminal));
        commands.put("render", new RenderCommand(terminal));
        commands.put("align", new AlignCommand(terminal));
        commands.put("conformance", new ConformanceCommand(terminal));
        commands.put("demo", new DemoCommand(terminal));
        commands.put("completion", new CompletionCommand(terminal));
        commands.put("man", new ManCommand(terminal));
        return commands;
    }

    /** Builds the parser. Reading a subcommand's annotations is slow, so if one is named the others are left out. */
    static CommandLine parser(Terminal terminal, String invoked) {
        CommandLine parser = new CommandLine(new Main());
        Map<String, Object> commands = subcommands(terminal);
        for (Map.Entry<String, Object> command : commands.entrySet()) {
            if (command.getKey().equals(invoked) || !commands.containsKey(invoked)) {
                parser.addSubcommand(command.getKey(), command.getValue());
            }
        }
        String version = Main.class.getPackage().getImplementationVersion();
        parser.getCommandSpec().version("lapwing " + Objects.requireNonNullElse(version, "(not packaged)"));
        return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static int execute(Terminal terminal, String[] args) {
        CommandLine parser = parser(terminal, args.length == 0 ? "" : args[0]);
        StringWriter help = new StringWriter();
        parser.setOut(new PrintWriter(help));
        try {
            int status = parser.getExecutionStrategy().execute(parser.parseArgs(args));
            terminal.printVerbatim(help.toString());
            return status;
        } catch (ParameterException e) {
            if (args.length == 0) {
                parser.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::note);
            } else {
                terminal.note("lapwing: " + inPlainWords(String.valueOf(e.getMessage())) + advice(e));
            }
            return ExitCode.USAGE;
        } catch (CommandLine.ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw cause instanceof Failure failure ? failure : new Failure(Failure.reason(cause));
        }
    }

    private static String inPlainWords(String message) {
        return message.replaceFirst("^Unmatched arguments? (at|from) index \\d+:", "Unexpected")
                .replaceFirst("is not a (double|float)$", "is not a number")
                .replaceFirst("is not an? (int|long)$", "is not a whole number in range");
    }

    private static String advice(ParameterException e) {
        List<String> guesses = e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return guesses.isEmpty()
                ? "; see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help"
                : "; did you mean " + String.join(" or ", guesses) + "?";
    }
}
