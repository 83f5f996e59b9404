package dev.lapwing.batch.plan;

import dev.lapwing.font.FontFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The two forms of a SoundFont. */
public enum FontKind {
    /** SF2 or SF3. */
    SOURCE("sf2", "RIFF....sfbk", Set.of("sf2", "sf3")),
    ENCODED("lpsf", FontFile.MAGIC, Set.of("lpsf"));

    private final String extension;

    @SuppressWarnings("ImmutableEnumChecker") // made by Set.of
    private final Set<String> names;

    private final Pattern header;

    FontKind(String extension, String header, Set<String> names) {
        this.extension = extension;
        this.header = Pattern.compile(header, Pattern.DOTALL);
        this.names = names;
    }

    /** Returns the extension that this form is written with. */
    public String extension() {
        return extension;
    }

    /** Whether a file is of this form, or is so named, in which case a broken font is reported. A pipe is not looked into. */
    public boolean holds(Path file, String name) {
        return isNamed(name)
                || (Files.isRegularFile(file)
                        && header.matcher(AudioKind.head(file)).lookingAt());
    }

    /** Returns the form that this one is converted to. */
    public FontKind other() {
        return this == SOURCE ? ENCODED : SOURCE;
    }

    /** Returns the other form, if the file is of this one. */
    public Optional<FontKind> convertedFrom(Path file, String name) {
        return holds(file, name) ? Optional.of(other()) : Optional.empty();
    }

    /** Whether the name promises this form. */
    public boolean isNamed(String name) {
        return names.contains(FileNames.extension(name));
    }
}
