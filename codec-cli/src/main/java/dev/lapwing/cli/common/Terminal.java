package dev.lapwing.cli.common;

import dev.lapwing.batch.text.Words;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.IntPredicate;

/**
 * The three standard streams. Results go to stdout and everything else to stderr, as UTF-8, with control characters
 * escaped. Safe for several threads.
 */
public final class Terminal {
    private static final int STDIN = 0;
    private static final int STDOUT = 1;
    private static final int STDERR = 2;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final IntPredicate isTerminal;
    private volatile boolean pipeClosed;
    private boolean warned;
    private int statusWidth;

    /** {@code isTerminal} tells by its number (0, 1 or 2) whether a person is at the other end of a stream. */
    public Terminal(InputStream in, OutputStream out, OutputStream err, IntPredicate isTerminal) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.isTerminal = isTerminal;
    }

    /** The streams of this process. */
    public static Terminal system() {
        return new Terminal(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal::isSystemTerminal);
    }

    /** Java cannot ask about a single stream, so the launcher lists those that are terminals. */
    private static boolean isSystemTerminal(int stream) {
        String terminals = System.getProperty("lapwing.terminals");
        return terminals == null ? hasTerminal() : terminals.contains(Integer.toString(stream));
    }

    /** JDK 22 to 24 have a console even for pipes, and tell the difference by a method that JDK 17 lacks. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }

    /** Standard input, for audio. */
    public InputStream stdin() {
        if (isTerminal.test(STDIN)) {
            throw new Failure("standard input is a terminal; pipe audio in, or name a file");
        }
        return in;
    }

    /** Standard output, for audio: unbuffered, never closed, and throwing {@link Failure} when a write fails. */
    public OutputStream stdout() {
        if (isTerminal.test(STDOUT)) {
            throw new Failure("standard output is a terminal; redirect it, or name a file with -o");
        }
        return new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                send(bytes, offset, length);
            }
        };
    }

    /** Prints one line of a result on stdout. */
    public void println(String line) {
        printLine(Words.safe(line));
    }

    /** Prints a result on stdout. */
    public void println(Json json) {
        printLine(json.toString());
    }

    /** Prints the program's own text, such as help, on stdout as it is. */
    public synchronized void printVerbatim(String text) {
        status("");
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        send(bytes, 0, bytes.length);
    }

    /** Prints one line on stderr, such as a closing line. */
    public synchronized void note(String line) {
        status("");
        err.println(Words.safe(line));
    }

    /** Prints {@code lapwing: warning: FILE: MESSAGE} on stderr. */
    public void warn(Object file, String message) {
        warn(file + ": " + message);
    }

    /** Prints {@code lapwing: warning: LINE} on stderr. */
    public synchronized void warn(String line) {
        warned = true;
        note("lapwing: warning: " + line);
    }

    /** Whether any warning has been printed. */
    public synchronized boolean hasWarned() {
        return warned;
    }

    /** Prints {@code lapwing: MESSAGE} on stderr, unless the cause is a closed pipe or Ctrl-C. */
    public void report(Failure failure) {
        if (!pipeClosed && !isInterrupted()) {
            note("lapwing: " + failure.getMessage());
        }
    }

    /** Whether {@link #status} may be used. */
    public boolean showsStatus() {
        return isTerminal.test(STDERR);
    }

    /** Shows a line on stderr that the next output replaces; an empty one clears it. */
    public synchronized void status(String line) {
        if (statusWidth > 0 || !line.isEmpty()) {
            err.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())) + "\r");
            statusWidth = line.length();
        }
    }

    /** Whether the program that read stdout has gone away. */
    public boolean pipeClosed() {
        return pipeClosed;
    }

    /** After Ctrl-C, work fails because its temporary files are being removed, which is nothing to report. */
    private static boolean isInterrupted() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException shuttingDown) {
            return true;
        }
    }

    private void printLine(String line) {
        printVerbatim(line + System.lineSeparator());
    }

    private void send(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            pipeClosed = isBrokenPipe(e);
            throw Failure.of("standard output", e);
        }
    }

    /** Java has only the system's message to go by; the launcher keeps it in English. */
    private static boolean isBrokenPipe(IOException e) {
        return String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
}
