package dev.lapwing.cli;

import dev.lapwing.cli.common.Terminal;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Writes roff straight from picocli's model. Its own generator writes AsciiDoc, which needs Ruby to become a page. */
@Command(
        name = "man",
        header = "Print the man page.",
        footerHeading = "%nExamples:%n",
        footer = "  lapwing man | man -l -")
final class ManCommand implements Runnable {
    private final Terminal terminal;
    private final StringBuilder page = new StringBuilder();

    ManCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        CommandSpec main = Main.parser(terminal, "").getCommandSpec();
        request(".TH LAPWING 1 \"\" \"" + main.version()[0] + "\" \"User Commands\"");
        request(".SH NAME");
        text("lapwing - " + String.join(" ", main.usageMessage().header()));
        request(".SH SYNOPSIS");
        describe(main);
        request(".SH COMMANDS");
        for (CommandLine command : main.subcommands().values()) {
            request(".SS " + command.getCommandName());
            text(command.getCommandSpec().usageMessage().header());
            request(".PP");
            describe(command.getCommandSpec());
        }
        request(".SH EXIT STATUS");
        text("0 for success, 1 for a failure, 2 for a wrong command line, 141 when the output pipe is closed.");
        request(".SH ENVIRONMENT");
        text("JAVA_HOME chooses the JVM, LAPWING_OPTS adds JVM options, and LAPWING_CACHE is the start-up cache.");
        terminal.printVerbatim(page.toString());
    }

    private void describe(CommandSpec command) {
        UsageMessageSpec usage = command.usageMessage();
        verbatim(new CommandLine.Help(command, CommandLine.Help.defaultColorScheme(Ansi.OFF))
                .synopsis(0)
                .lines()
                .toList());
        if (usage.description().length > 0) {
            request(".PP");
            text(usage.description());
        }
        for (ArgSpec parameter : command.positionalParameters()) {
            item(parameter.paramLabel(), parameter);
        }
        for (OptionSpec option : command.options()) {
            if (!option.inherited() && !option.hidden()) {
                String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
                item(String.join(", ", option.names()) + value, option);
            }
        }
        request(".PP");
        text("Examples:");
        verbatim(List.of(usage.footer()));
    }

    private void item(String term, ArgSpec argument) {
        request(".TP");
        request("\\fB" + escaped(term) + "\\fR");
        text(argument.description());
    }

    private void verbatim(List<String> lines) {
        request(".nf");
        lines.forEach(this::text);
        request(".fi");
    }

    private void text(String... lines) {
        for (String line : lines) {
            // The empty glyph keeps a leading dot from being read as a request.
            request("\\&" + escaped(line.replace("%%", "%").replace("%n", " ")));
        }
    }

    private void request(String line) {
        page.append(line).append('\n');
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
    }
}
