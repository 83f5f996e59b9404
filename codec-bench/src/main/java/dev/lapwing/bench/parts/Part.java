package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.util.Locale;

/** The parts that can be chosen by name, in the order in which they run. */
public enum Part {
    TRANSFORMS,

    ENCODE,
    EFFORTS,
    DECODE,
    READS,
    STEMS,
    MEMORY,
    LATENCY,
    EFFECTS,
    PROCESS,
    REPEATS,
    CHANNELS,
    SURROUND,
    ENDURANCE;

    /** Measures and prints. */
    public void run(Workspace workspace) throws IOException {
        switch (this) {
            case TRANSFORMS -> Kernels.transforms(workspace);

            case ENCODE -> WarmSpeed.encode(workspace);
            case EFFORTS -> Efforts.run(workspace);
            case DECODE -> WarmSpeed.decode(workspace);
            case READS -> ReadTimes.run(workspace);
            case STEMS -> Stems.run(workspace);
            case REPEATS -> Repeats.run(workspace);
            case MEMORY -> Memory.run(workspace);
            case LATENCY -> Latency.run(workspace);
            case EFFECTS -> Effects.run(workspace);
            case PROCESS -> WholeProcess.run(workspace);
            case CHANNELS -> ChannelCount.run(workspace);
            case SURROUND -> SurroundSize.run(workspace);
            case ENDURANCE -> Endurance.run(workspace);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
