package dev.lapwing.cli;

import dev.lapwing.Lapwing;
import dev.lapwing.StreamInfo;
import dev.lapwing.batch.encode.Marks;
import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.MarkOptions;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.io.Pictures;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "tag",
        header = "Edit tags, cues, the tempo and the cover without touching the audio.",
        description = "With no option, lists the tags.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing tag song.lpw --set title=Nocturne --remove comment",
            "  lapwing tag theme.lpw --tempo 96,3@0.5 --cue 0:20=verse --cue 1:00=chorus",
            "  lapwing tag album/*.lpw --set artist=Ann --set artist=Bo --picture cover.jpg"
        })
final class TagCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The .lpw files, each replaced in one step.")
    private List<Path> files;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            converter = Assignment.class,
            description = "Replace a tag. Repeat a key to give it several values.")
    private List<Tag> sets = new ArrayList<>();

    @Option(names = "--remove", paramLabel = "KEY", description = "Remove a tag.")
    private List<String> removals = new ArrayList<>();

    @Option(names = "--picture", paramLabel = "IMG", description = "Replace the front cover.")
    private @Nullable Path picture;

    @Option(names = "--remove-pictures", description = "Remove all pictures.")
    private boolean removePictures;

    @Mixin
    private MarkOptions markOptions;

    @Spec
    private CommandSpec spec;

    private final Terminal terminal;

    TagCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Marks marks = marks();
        Path image = picture;
        Picture cover = image == null ? null : Failure.about(image, () -> Pictures.read(image));
        int status = 0;
        for (Path file : files) {
            try {
                tag(file, cover, marks);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                terminal.report(Failure.of(Input.of(file).name(), e));
                status = 1;
            }
        }
        return status;
    }

    private Marks marks() {
        try {
            return Recipe.DEFAULT.with(markOptions.given()).marks();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private void tag(Path file, @Nullable Picture cover, Marks marks) throws IOException {
        if (!Input.of(file).isFile() && (Input.isDash(file) || Files.exists(file))) {
            throw new IOException("is not an ordinary file");
        }
        StreamInfo info = Lapwing.info(file);
        Metadata metadata = info.metadata();
        if (sets.isEmpty()
                && removals.isEmpty()
                && cover == null
                && !removePictures
                && markOptions.given().isEmpty()) {
            String prefix = files.size() > 1 ? file + ": " : "";
            metadata.tags()
                    .forEach((key, values) -> values.forEach(value -> terminal.println(prefix + key + "=" + value)));
            return;
        }
        UserPrincipal owner = Files.getOwner(file);
        boolean linked = hasHardLinks(file);
        Lapwing.retag(
                file, marks.within(info.frames(), info.format().sampleRate()).apply(edited(metadata, cover)));
        if (!owner.equals(Files.getOwner(file))) {
            terminal.warn(file, "is now yours, because you may not give it back to " + owner.getName());
        }
        if (linked) {
            terminal.warn(file, "had hard links, which keep the old tags");
        }
    }

    private static boolean hasHardLinks(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && (int) Files.getAttribute(file, "unix:nlink") > 1;
    }

    private Metadata edited(Metadata metadata, @Nullable Picture cover) {
        Metadata.Builder edited = metadata.toBuilder();
        removals.forEach(edited::removeTag);
        sets.forEach(tag -> edited.removeTag(tag.key()));
        sets.forEach(tag -> edited.addTag(tag.key(), tag.value()));
        List<Picture> pictures = new ArrayList<>(removePictures ? List.of() : metadata.pictures());
        if (cover != null) {
            pictures.removeIf(old -> old.type() == Picture.FRONT_COVER);
            pictures.add(0, cover);
        }
        return edited.pictures(pictures).build();
    }

    record Tag(String key, String value) {}

    static final class Assignment implements ITypeConverter<Tag> {
        @Override
        public Tag convert(String text) {
            int equals = text.indexOf('=');
            if (equals < 1) {
                throw new TypeConversionException("'" + text + "' is not KEY=VALUE");
            }
            return new Tag(text.substring(0, equals), text.substring(equals + 1));
        }
    }
}
