package dev.lapwing.cli.pack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Job;
import dev.lapwing.batch.plan.Job.Action;
import dev.lapwing.cli.common.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps an SFZ or GrandOrgue set loadable. Whatever its samples were, they decode as .wav, so that is what the copies of
 * its text must call them. Only extensions change. Text is handled as Latin-1, which keeps every other byte.
 */
public final class SampleNames {
    private static final Set<String> SET_NAMES = Set.of("sfz", "organ");
    private static final long MOST_TEXT_BYTES = 64 << 20;
    private static final int LONGEST_PATH = 1024;

    private static final String AUDIO = "(wave?|flac|aif[fc]?|wv|og[ga]|mp3|opus|au|w64|caf)";

    /** A path may hold spaces, so it reaches to its extension. */
    private static final Pattern REFERENCE = Pattern.compile(
            "=[ \\t\"]*+([^=\\r\\n]{1," + LONGEST_PATH + "}?)\\." + AUDIO + "(?=[\\s;<\"]|/[/*]|$)",
            Pattern.CASE_INSENSITIVE);

    /** An SFZ variable that stands for an extension, or for a name with one. */
    private static final Pattern DEFINITION = Pattern.compile(
            "#define[ \\t]++\\$\\w++[ \\t]++(?:([^=\\r\\n]{0," + LONGEST_PATH + "}?)\\.)?" + AUDIO + "(?=\\s|/[/*]|$)",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern INCLUDE = Pattern.compile("#include[ \\t]*+\"([^\"\\r\\n]++)\"");

    /** The ends of paths, from each name on: of converted files without their extension, and of copied ones with it. */
    private final Set<String> converted = new HashSet<>();

    private final Set<String> copied = new HashSet<>();
    private final Set<String> copiedExtensions = new HashSet<>();
    private final Map<String, List<Job>> copiesByName = new HashMap<>();

    private SampleNames(List<Job> jobs) {
        for (Job job : jobs) {
            String path = key(job.name());
            if (job.action() == Action.CONVERT) {
                converted.addAll(ends(path.replaceFirst("\\.[^./]*$", "")));
            } else if (job.action() == Action.COPY) {
                copied.addAll(ends(path));
                copiedExtensions.add(FileNames.extension(path));
                copiesByName
                        .computeIfAbsent(lastName(path), name -> new ArrayList<>())
                        .add(job);
            }
        }
    }

    /** Returns the jobs, with each copy of a set's text taken from a corrected file in the scratch folder. */
    public static List<Job> corrected(List<Job> jobs, Scratch scratch) throws IOException {
        Deque<Job> texts = new ArrayDeque<>(jobs);
        texts.removeIf(job -> job.action() != Action.COPY || !SET_NAMES.contains(FileNames.extension(job.name())));
        if (texts.isEmpty()) {
            return jobs;
        }
        SampleNames names = new SampleNames(jobs);
        Map<Job, Job> done = new HashMap<>();
        while (!texts.isEmpty()) {
            Job job = texts.pop();
            if (!done.containsKey(job)
                    && Files.isReadable(job.source())
                    && Files.size(job.source()) <= MOST_TEXT_BYTES) {
                String text = Files.readString(job.source(), ISO_8859_1);
                INCLUDE.matcher(text).results().forEach(include -> texts.addAll(names.included(include.group(1))));
                String renamed = names.rename(DEFINITION, names.rename(REFERENCE, text));
                done.put(job, renamed.equals(text) ? job : withText(job, renamed, scratch));
            }
        }
        return jobs.stream().map(job -> done.getOrDefault(job, job)).toList();
    }

    private static Job withText(Job job, String text, Scratch scratch) throws IOException {
        Path file = Files.writeString(scratch.newPath(), text, ISO_8859_1);
        Files.setLastModifiedTime(file, Files.getLastModifiedTime(job.source()));
        return new Job(Action.COPY, file, job.name(), job.target(), job.origin());
    }

    private List<Job> included(String path) {
        return copiesByName.getOrDefault(lastName(keyOfText(path)), List.of());
    }

    private String rename(Pattern pattern, String text) {
        return pattern.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        becomesWav(found) ? text.substring(found.start(), found.start(2)) + "wav" : found.group()));
    }

    /** A path counts from a folder that other lines may set, so it is known by its end. */
    private boolean becomesWav(MatchResult found) {
        String stem = found.group(1) == null ? "" : keyOfText(found.group(1)).replaceFirst("^.*(^|/)\\.{0,2}/", "");
        String extension = key(found.group(2));
        if (stem.isEmpty() || stem.contains("$")) {
            return !converted.isEmpty() && !copiedExtensions.contains(extension);
        }
        return converted.contains(stem) && !copied.contains(stem + "." + extension);
    }

    /**
     * Sets come from Windows, and in any character set, so case and all letters beyond ASCII are passed over. A Mac
     * writes an accent apart from its letter, so the two are joined first.
     */
    private static String key(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC)
                .replace('\\', '/')
                .replaceAll("\\P{ASCII}+", "?")
                .toLowerCase(Locale.ROOT);
    }

    private static String keyOfText(String path) {
        return key(new String(path.getBytes(ISO_8859_1), UTF_8));
    }

    private static List<String> ends(String path) {
        List<String> ends = new ArrayList<>(List.of(path));
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            ends.add(path.substring(slash + 1));
        }
        return ends;
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
