package dev.lapwing.cli;

import dev.lapwing.cli.common.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        header = "Print a completion script for bash and zsh.",
        footerHeading = "%nExamples:%n",
        footer = "  source <(lapwing completion)")
final class CompletionCommand implements Runnable {
    private final Terminal terminal;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        terminal.printVerbatim(AutoComplete.bash("lapwing", Main.parser(terminal, "")));
    }
}
