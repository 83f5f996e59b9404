package dev.lapwing.cli;

import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Guesses what a mistyped option or command meant. Picocli's own guess goes by an option's first two letters. */
final class Suggestions {
    private static final int MOST_TYPOS = 2;
    private static final int SHORTEST_WORD = 4;

    private Suggestions() {}

    static List<String> of(UnmatchedArgumentException unknown) {
        if (unknown.getUnmatched().isEmpty()) {
            return List.of();
        }
        CommandSpec command = unknown.getCommandLine().getCommandSpec();
        String typed = unknown.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
        return nearest(typed, (typed.startsWith("-") ? command.optionsMap() : command.subcommands()).keySet());
    }

    private static List<String> nearest(String typed, Collection<String> names) {
        for (int typos = 1; typos <= MOST_TYPOS && typed.length() >= SHORTEST_WORD; typos++) {
            int allowed = typos;
            List<String> near = names.stream()
                    .filter(name -> name.startsWith(typed) || isWithin(allowed, typed, name))
                    .toList();
            if (!near.isEmpty()) {
                return near;
            }
        }
        return List.of();
    }

    /** Whether so many letters added, dropped or changed can turn one word into the other. */
    private static boolean isWithin(int typos, String a, String b) {
        if (a.isEmpty() || b.isEmpty()) {
            return a.length() + b.length() <= typos;
        }
        String restOfA = a.substring(1);
        String restOfB = b.substring(1);
        if (a.charAt(0) == b.charAt(0)) {
            return isWithin(typos, restOfA, restOfB);
        }
        return typos > 0
                && (isWithin(typos - 1, restOfA, restOfB)
                        || isWithin(typos - 1, a, restOfB)
                        || isWithin(typos - 1, restOfA, b));
    }
}
