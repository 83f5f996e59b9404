package dev.lapwing.vectors.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each fuzz target on its seeds, and on a fixed set of damaged copies of them. */
class ReplayTest {
    private static final int COPIES = 200;

    @ParameterizedTest
    @EnumSource
    void seedsAreValid(Target target) throws IOException {
        assertThat(target.seeds()).isNotEmpty();
        for (byte[] seed : target.seeds()) {
            assertThat(target.run(seed)).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void damageGivesOnlyDocumentedExceptions(Target target) throws IOException {
        List<byte[]> seeds = target.seeds();
        Random random = new Random(1);
        for (int copy = 0; copy < COPIES; copy++) {
            byte[] input = damage(seeds.get(copy % seeds.size()), random);
            assertThatCode(() -> target.run(input)).as("copy %d", copy).doesNotThrowAnyException();
        }
    }

    @Test
    void sealingMakesAChecksumTrueAgain() throws IOException {
        for (byte[] seed : Target.LPW.seeds()) {
            byte[] broken = seed.clone();
            broken[broken.length - 1] ^= 1;
            assertThat(Target.LPW.run(broken)).isFalse();
            assertThat(LapwingStreams.seal(broken)).isEqualTo(seed);
        }
    }

    @Test
    void mostChangedPayloadsAreReadToTheirLastBlock() throws IOException {
        byte[] onePacket = Target.LPW.seeds().get(1);
        Random random = new Random(1);
        int readToTheEnd = 0;
        for (int copy = 0; copy < COPIES; copy++) {
            byte[] input = onePacket.clone();
            input[random.nextInt(input.length / 3, 2 * input.length / 3)] ^= -1;
            readToTheEnd += Payloads.decodeAllIn(LapwingStreams.seal(input));
        }
        assertThat(readToTheEnd).isGreaterThan(COPIES / 2);
    }

    private static byte[] damage(byte[] seed, Random random) {
        byte[] input = seed.clone();
        for (int spots = 1 + random.nextInt(3); spots > 0; spots--) {
            int at = random.nextInt(random.nextBoolean() ? input.length : Math.min(100, input.length));
            int value = random.nextBoolean() ? random.nextInt(256) : -random.nextInt(2);
            Arrays.fill(input, at, Math.min(input.length, at + 1 + random.nextInt(4)), (byte) value);
        }
        return random.nextInt(4) == 0 ? Arrays.copyOf(input, random.nextInt(input.length)) : input;
    }
}
