package dev.lapwing.internal;

import dev.lapwing.coding.Lag;
import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.Prediction;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.FileSources;
import dev.lapwing.container.Packet;
import dev.lapwing.container.StreamSource;
import dev.lapwing.container.Timeline;
import dev.lapwing.encode.masking.MaskMeter;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Shows a report what the encoder heard and chose. */
public final class Inspector {
    /**
     * One of the first channel's blocks.
     *
     * @param predicted the share of its bands that are predicted from earlier audio
     * @param copied the share that are nothing but their prediction
     * @param lags how many frames earlier each source lies
     */
    public record BlockChoice(long firstFrame, int size, double predicted, double copied, List<Integer> lags) {}

    private Inspector() {}

    /** One channel's ratio of noise power to masked power, by stretch of 512 frames and by ERB band. */
    public static float[][] noiseToMask(int sampleRate, float[] original, float[] decoded) {
        return MaskMeter.noiseToMask(sampleRate, original, decoded);
    }

    /** Visits the blocks of every packet that holds part of a range of frames. */
    public static void visitBlocks(Path file, long fromFrame, long toFrame, Consumer<BlockChoice> visitor)
            throws IOException {
        BlockChoices.visit(file, fromFrame, toFrame, visitor);
    }

    /** Reads back the encoder's choice of blocks, for reports. */
    private static final class BlockChoices {
        private BlockChoices() {}

        /** Visits the first channel's blocks in every packet that holds part of a range of frames. */
        static void visit(Path file, long fromFrame, long toFrame, Consumer<BlockChoice> visitor) throws IOException {
            try (StreamSource source = FileSources.of(file)) {
                ContainerReader container = new ContainerReader(source);
                StreamFormat format = container.format();
                Timeline timeline = container.timeline();
                PacketDecoder decoder = new PacketDecoder(container.version(), format.sampleRate(), format.channels());
                float[][] discarded = new float[format.channels()][timeline.packetFrames()];
                Packet packet = new Packet();
                container.seek(fromFrame / timeline.packetFrames());
                container.next(packet);
                while (packet.state() != Packet.State.END && timeline.firstFrame(packet.number()) < toFrame) {
                    try {
                        visit(packet, decoder, discarded, timeline.firstFrame(packet.number()), visitor);
                    } catch (MalformedPacketException e) {
                        packet.reject(timeline, e);
                    }
                    Damage damage = packet.damage();
                    if (damage != null) {
                        throw new DamagedStreamException(damage, format.sampleRate());
                    }
                    container.next(packet);
                }
            }
        }

        private static void visit(
                Packet packet, PacketDecoder decoder, float[][] discarded, long first, Consumer<BlockChoice> visitor) {
            decoder.open(
                    packet.bytes(), packet.payloadOffset(), packet.payloadLength(), packet.frames(), packet.links());
            for (int start = 0; start < packet.frames() && packet.payloadLength() > 0; ) {
                int end = decoder.nextEnd();
                decoder.decodeBlock(discarded, 0);
                visitor.accept(choice(first + start, end - start, decoder));
                start = end;
            }
        }

        private static BlockChoice choice(long firstFrame, int size, PacketDecoder decoder) {
            Prediction prediction = decoder.prediction();
            int bands = decoder.block().bandCount();
            if (prediction == null || prediction.sources == 0 || bands == 0) {
                return new BlockChoice(firstFrame, size, 0, 0, List.of());
            }
            double predicted = 0;
            double copied = 0;
            int used = 0;
            for (int band = 0; band < bands; band++) {
                int mode = prediction.modes[band];
                predicted += mode == 0 ? 0 : 1;
                copied += Prediction.isCopy(mode) ? 1 : 0;
                used |= Prediction.setOf(mode);
            }
            List<Integer> lags = new ArrayList<>();
            for (int source = 0; source < prediction.sources; source++) {
                if ((used >> source & 1) != 0) {
                    lags.add(prediction.lags[source] / Lag.PARTS);
                }
            }
            return new BlockChoice(firstFrame, size, predicted / bands, copied / bands, lags);
        }
    }
}
