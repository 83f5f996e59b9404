package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.nio.file.Path;

/** The command line beside the native tools, from start to exit, on five minutes of stereo. */
final class WholeProcess {
    private static final String LAPWING = System.getProperty("lapwing.launcher", "lapwing");

    /** What the launcher builds and runs, to show what its JVM options are worth. */
    private static final Path JAR = Path.of(LAPWING).resolveSibling("target/launcher/lapwing.jar");

    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    private WholeProcess() {}

    static void run(Workspace workspace) throws IOException {
        // The first call may have to build the command.
        Programs.run(LAPWING, "--version");
        Path wav = workspace.fiveMinutesWav();
        Path lpw = workspace.file("five-minutes.lpw");
        Path opus = workspace.file("five-minutes.opus");
        Path ogg = workspace.file("five-minutes.ogg");
        Path back = workspace.file("decoded.wav");
        int rate = workspace.kilobitsPerSecond();

        double encode = speed(workspace, "lapwing encode", LAPWING, "encode", wav, "-o", lpw, "--force");
        double bare = speed(workspace, "java -jar, encode", JAVA, "-jar", JAR, "encode", wav, "-o", lpw, "--force");
        double opusenc = speed(workspace, "opusenc", "opusenc", "--quiet", "--bitrate", rate, wav, opus);
        double oggenc = speed(workspace, "oggenc", "oggenc", "-Q", "-b", rate, "-o", ogg, wav);
        double decode = speed(workspace, "lapwing decode", LAPWING, "decode", lpw, "-o", back, "--force");
        double opusdec = speed(workspace, "opusdec", "opusdec", "--quiet", opus, back);
        double oggdec = speed(workspace, "oggdec", "oggdec", "-Q", "-o", back, ogg);

        Report.atLeast(1.5, "lapwing encode / opusenc", encode / opusenc, "x");
        Report.figure("java -jar, encode / opusenc", bare / opusenc, "x");
        Report.figure("lapwing encode / oggenc", encode / oggenc, "x");
        Report.atLeast(1, "lapwing decode / opusdec", decode / opusdec, "x");
        Report.figure("lapwing decode / oggdec", decode / oggdec, "x");
        Report.atMost(0.3, "lapwing info", Samples.seconds(workspace, LAPWING, "info", lpw), "s");
    }

    private static double speed(Workspace workspace, String name, Object... command) throws IOException {
        double speed = workspace.minutes(5) / (Workspace.RATE * Samples.seconds(workspace, command));
        Report.figure(name, speed, "x real time");
        return speed;
    }
}
