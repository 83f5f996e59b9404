package dev.lapwing.batch;

import java.util.regex.Pattern;

/** A pattern for paths, as Ant, Maven and Gradle write them, with {@code {a,b}} for a choice. */
final class Glob {
    private final String text;
    private final Pattern pattern;

    Glob(String text) {
        this.text = text;
        this.pattern = Pattern.compile(regex(text), Pattern.DOTALL);
    }

    /** {@code path} is relative, with slashes. */
    boolean matches(String path) {
        return pattern.matcher(path).matches();
    }

    @Override
    public String toString() {
        return text;
    }

    private static String regex(String text) {
        String glob = text.replace('\\', '/').replaceFirst("/$", "/**");
        StringBuilder regex = new StringBuilder();
        int depth = 0;
        for (int at = 0; at < glob.length() && depth >= 0; ) {
            String token = tokenAt(glob, at);
            at += token.length();
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            regex.append(
                    switch (token) {
                        case "**/" -> "(?:.*/)?";
                        case "**" -> ".*";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        case "{" -> "(?:";
                        case "}" -> ")";
                        case "," -> depth > 0 ? "|" : ",";
                        default -> Pattern.quote(token);
                    });
        }
        if (depth != 0) {
            throw new IllegalArgumentException("the braces of the pattern " + text + " do not pair up");
        }
        return regex.toString();
    }

    private static String tokenAt(String glob, int at) {
        if (glob.startsWith("**", at)) {
            return glob.startsWith("**/", at) ? "**/" : "**";
        }
        return Character.toString(glob.codePointAt(at));
    }
}
