package dev.lapwing.bench.parts;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBVorbis;
import org.lwjgl.system.Library;
import org.lwjgl.system.libc.LibCStdlib;

/** Decodes every clip whole in a new JVM, as a game does with its effects when it starts. */
final class Effects {
    /** A new JVM goes over the clips this often, to be warm. */
    private static final int ROUNDS = 30;

    private Effects() {}

    static void run(Workspace workspace) throws IOException {
        List<Path> ours = new ArrayList<>();
        List<Path> theirs = new ArrayList<>();
        for (Clip clip : workspace.clips()) {
            Path wav = workspace.file("effect.wav");
            Path lpw = workspace.file(ours.size() + ".lpw");
            Path ogg = workspace.file(ours.size() + ".ogg");
            clip.writeWav(wav, clip.frames());
            Streams.encode(
                    clip.pcm(), clip.format(), clip.frames(), EncoderOptions.DEFAULT, Files.newOutputStream(lpw));
            Programs.run("oggenc", "-Q", "-o", ogg, wav);
            ours.add(lpw);
            theirs.add(ogg);
        }
        double cold = milliseconds(workspace, "stb_vorbis, new JVM", 1, theirs);
        Report.atLeast(
                0.7, "Lapwing / stb_vorbis, new JVM", cold / milliseconds(workspace, "Lapwing, new JVM", 1, ours), "x");
        double warm = milliseconds(workspace, "stb_vorbis, warm", ROUNDS, theirs);
        Report.figure("Lapwing / stb_vorbis, warm", warm / milliseconds(workspace, "Lapwing, warm", ROUNDS, ours), "x");
    }

    private static double milliseconds(Workspace workspace, String name, int rounds, List<Path> files)
            throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(rounds));
        arguments.addAll(files);
        double median = Samples.median(
                workspace,
                rounds == 1 ? 9 : 3,
                () -> Programs.runJava(List.of(), Effects.class, arguments.toArray())[0]);
        Report.figure(name, median * 1e-6, "ms");
        return median * 1e-6;
    }

    /** Takes a number of rounds and the files, and prints the nanoseconds of the last round. */
    public static void main(String[] arguments) throws IOException {
        List<byte[]> streams = new ArrayList<>();
        for (int i = 1; i < arguments.length; i++) {
            streams.add(Files.readAllBytes(Path.of(arguments[i])));
        }
        boolean vorbis = arguments[1].endsWith(".ogg");
        if (vorbis) {
            // A game has loaded LWJGL itself by the time that it loads its sounds.
            Library.initialize();
        }
        long nanos = 0;
        for (int round = 0; round < Integer.parseInt(arguments[0]); round++) {
            long start = System.nanoTime();
            for (byte[] stream : streams) {
                if ((vorbis ? decodeVorbis(stream) : decodeLapwing(stream)) == 0) {
                    throw new IOException("a clip gave no samples");
                }
            }
            nanos = System.nanoTime() - start;
        }
        System.out.println(nanos);
    }

    private static int decodeLapwing(byte[] stream) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(stream)) {
            return decoder.readAll(Integer.MAX_VALUE).length;
        }
    }

    private static int decodeVorbis(byte[] stream) {
        ByteBuffer bytes =
                BufferUtils.createByteBuffer(stream.length).put(stream).flip();
        ShortBuffer pcm = STBVorbis.stb_vorbis_decode_memory(
                bytes, BufferUtils.createIntBuffer(1), BufferUtils.createIntBuffer(1));
        if (pcm == null) {
            return 0;
        }
        int samples = pcm.remaining();
        LibCStdlib.free(pcm);
        return samples;
    }
}
