package dev.lapwing.web;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A step of the build: takes comments and indentation out of the package's scripts, for pages that have no bundler to
 * do so. It knows no JavaScript, so those scripts have no text that spans lines or looks like a comment.
 */
public final class Uncomment {
    /** A comment with one star speaks to a bundler, and stays. */
    private static final Pattern COMMENT = Pattern.compile("(?s:/\\*\\*.*?\\*/) *|(?m:^ *//.*)");

    private static final Pattern INDENT = Pattern.compile("(?m)^\\s+");

    private Uncomment() {}

    /** Takes the package's folder. */
    public static void main(String[] args) throws IOException {
        try (DirectoryStream<Path> scripts = Files.newDirectoryStream(Path.of(args[0]), "*.js")) {
            for (Path script : scripts) {
                String code = COMMENT.matcher(Files.readString(script)).replaceAll("");
                Files.writeString(script, INDENT.matcher(code).replaceAll(""));
            }
        }
    }
}
