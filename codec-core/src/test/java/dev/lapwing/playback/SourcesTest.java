package dev.lapwing.playback;

import static dev.lapwing.playback.Piece.RATE;
import static dev.lapwing.playback.Piece.join;
import static dev.lapwing.playback.Piece.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.NotLapwingException;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static final Piece LONG = Piece.of(50_000, Metadata.builder().addLoop(Loop.of(3000, 45_000)));
    private static final byte[] FILE = LONG.file();

    private final Player player = new Player(RATE, 2);
    private int opened;
    private int closed;

    @Test
    void aTrackPlaysOnAnInterruptedThread() throws IOException {
        player.play(Track.of(FILE));
        Thread.currentThread().interrupt();
        try {
            assertThat(player.read(new float[2 * 1000], 0, 1000)).isEqualTo(1000);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aStreamThatCannotSeekIsOpenedAgainToLoopAndEveryDecoderIsClosed() throws IOException {
        Track track = Track.of(this::openStream);
        track.setLooping(true);
        player.play(track);
        assertThat(read(player, 46_000)).isEqualTo(join(LONG.part(0, 45_000), LONG.part(3000, 4000)));
        player.play(track, When.NOW, 0.1);
        read(player, 399);
        assertThat(opened - closed).isEqualTo(2);
        read(player, 1);
        assertThat(opened - closed).isEqualTo(1);
        player.close();
        assertThat(closed).isEqualTo(opened);
        assertThat(read(player, 1)).isEmpty();
    }

    @Test
    void aRewindDecodesNothingAgain() throws IOException {
        Player queued = new Player(RATE, 2, 20_000);
        queued.play(Track.of(this::openStream));
        for (int heard = 0; heard < 30_000; heard += 2999) {
            queued.setHeard(heard);
            queued.rewind(heard);
            assertThat(read(queued, 20_000)).isEqualTo(LONG.part(heard, heard + 20_000));
        }
        assertThat(opened).isEqualTo(2);
    }

    @Test
    void aDamagedTrackPlaysUpToTheDamageAndTakesNoOtherWithIt() throws IOException {
        byte[] damaged = FILE.clone();
        damaged[damaged.length / 2] ^= 1;
        int intact = LapwingDecoder.open(damaged).read(new float[100_000], 0, 50_000);
        Track silent = LONG.track();
        silent.setVolume(0, 0);
        player.play(Track.of(damaged));
        player.queue(LONG.track(), When.END, 0);
        player.playOver(silent, When.NOW);

        assertThat(read(player, 60_000)).isEqualTo(Arrays.copyOf(LONG.part(0, intact), 100_000));
        assertThatThrownBy(() -> player.dispatch(new Player.Listener() {})).isInstanceOf(DamagedStreamException.class);
        assertThat(Log.of(player)).containsExactly("end 50000", "complete 50000");

        player.play(Track.of(() -> LapwingDecoder.open(damaged, DecoderOptions.DEFAULT.withSalvage(true))));
        assertThat(read(player, 60_000)).hasSize(100_000).endsWith(LONG.part(49_000, 50_000));
    }

    @Test
    void aDownloadPlaysAsItArrivesAndThenLoops() throws IOException {
        Download download = new Download(DecoderOptions.DEFAULT);
        int sent = 0;
        while (!download.isReady()) {
            download.append(FILE, sent++, 1);
        }
        Track track = Track.of(download);
        track.setLooping(true);
        player.play(track);
        float[] out = {};
        for (; sent < FILE.length / 2; sent += 7) {
            out = join(out, read(player, 50_000));
            download.append(FILE, sent, 7);
        }
        assertThat(out.length / 2).isBetween(15_000, 35_000);
        assertThat(player.read(new float[2], 0, 1)).isBetween(0, 1);
        track.seek(0);
        assertThat(read(player, out.length / 2)).isEqualTo(out);

        download.append(FILE, sent, FILE.length - sent);
        download.finish();
        out = join(out, read(player, 46_000 - out.length / 2));
        assertThat(out).isEqualTo(join(LONG.part(0, 45_000), LONG.part(3000, 4000)));
    }

    @Test
    void aDownloadThatIsForeignOrCutOffSaysSo() throws IOException {
        Download foreign = new Download(DecoderOptions.DEFAULT);
        foreign.append(new byte[1000], 0, 1000);
        assertThatThrownBy(foreign::isReady).isInstanceOf(NotLapwingException.class);

        Download cut = new Download(DecoderOptions.DEFAULT);
        cut.append(FILE, 0, FILE.length / 2);
        player.play(Track.of(cut));
        read(player, 50_000);
        cut.finish();
        read(player, 50_000);
        assertThat(Log.of(player)).containsExactly("start 50000", "DamagedStreamException", "end 50000");
    }

    @Test
    void noCommandWaitsForDecoding() throws IOException {
        Semaphore entered = new Semaphore(0);
        Semaphore allowed = new Semaphore(1);
        Track track = Track.of(() -> {
            entered.release();
            allowed.acquireUninterruptibly();
            return openStream();
        });
        player.play(track);
        CompletableFuture<float[]> reading = CompletableFuture.supplyAsync(() -> read(player, 50_000));
        entered.acquireUninterruptibly(2);

        track.seek(49_000);
        player.play(track, When.END, 0);
        player.setHeard(0);
        assertThat(track.position()).isEqualTo(49_000);
        assertThat(Log.of(player)).containsExactly("start 50000");
        player.close();
        allowed.release();
        assertThat(reading.join()).hasSizeBetween(2, 2048);
        assertThat(closed).isEqualTo(opened);
    }

    private LapwingDecoder openStream() throws IOException {
        opened++;
        return LapwingDecoder.open(new ByteArrayInputStream(FILE) {
            @Override
            public void close() {
                closed++;
            }
        });
    }
}
