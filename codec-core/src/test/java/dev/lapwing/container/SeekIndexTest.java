package dev.lapwing.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SeekIndexTest {
    @Test
    void staysSmallAndRightForAVeryLongStream() throws IOException {
        int packets = 1_000_000;
        SeekIndex index = new SeekIndex();
        for (long number = 0; number < packets; number++) {
            index.note(number, 10_000 * number);
        }
        FieldWriter fields = new FieldWriter();
        index.write(fields);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new FieldWriter().writeChecked(fields, out);

        SeekIndex copy =
                SeekIndex.read(new FieldReader().reset(out.toByteArray(), 0, fields.size()), 10_000L * packets);

        assertThat(fields.size()).isLessThan(20_000);
        for (long number = 0; number < packets; number += 997) {
            long entry = copy.entryBefore(number);
            assertThat(entry).isBetween(number - 255, number);
            assertThat(copy.offsetOf(entry)).isEqualTo(10_000 * entry);
        }
        assertThat(copy.note(512, 1)).isFalse();
    }
}
