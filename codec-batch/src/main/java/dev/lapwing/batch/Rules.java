package dev.lapwing.batch;

import dev.lapwing.batch.encode.Recipe;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Options by pattern. Where several rules set one option of a file, the last wins. */
final class Rules {
    private record Rule(Glob files, Map<String, String> options) {}

    private final List<Rule> rules = new ArrayList<>();

    void add(String pattern, Map<String, String> options) {
        try {
            Recipe.DEFAULT.with(options);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the options for " + pattern + ": " + e.getMessage(), e);
        }
        rules.add(new Rule(new Glob(pattern), Map.copyOf(options)));
    }

    Recipe recipeFor(String path) {
        Recipe recipe = Recipe.DEFAULT;
        for (Rule rule : rules) {
            if (rule.files().matches(path)) {
                recipe = recipe.with(rule.options());
            }
        }
        return recipe;
    }

    /** Warns of what is almost surely not meant, given all the files to encode. Refuses rules that clash for one. */
    List<String> slips(List<String> paths) {
        Set<String> slips = new LinkedHashSet<>();
        for (String path : paths) {
            try {
                slips.addAll(recipeFor(path).slips());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("the options for " + path + ": " + e.getMessage(), e);
            }
        }
        for (Rule rule : rules) {
            if (!paths.isEmpty() && paths.stream().noneMatch(rule.files()::matches)) {
                slips.add("the pattern " + rule.files() + " matches no audio; it is for whole paths, as music/** is");
            }
        }
        return List.copyOf(slips);
    }
}
