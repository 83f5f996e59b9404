package dev.lapwing.jme;

import com.jme3.app.Application;
import com.jme3.app.state.BaseAppState;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.audio.AudioContext;
import com.jme3.audio.AudioKey;
import com.jme3.audio.AudioNode;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import java.io.IOException;
import java.util.logging.Logger;

/**
 * Plays a {@link Player} in a game: stems, fades, and changes of track on the beat.
 *
 * <pre>{@code
 * LapwingMusicState music = new LapwingMusicState(assetManager);
 * stateManager.attach(music);
 * music.getPlayer().play(music.loadTrack("Sounds/strings.lpw", "Sounds/drums.lpw"));
 * }</pre>
 *
 * <p>The music stands still while the state is disabled or detached. A command is heard after a fifth of a second.
 */
public final class LapwingMusicState extends BaseAppState {
    /** The engine refills its queue every 50 ms, and cannot drop a part of it. So this is as short as is safe. */
    private static final int BUFFER_MILLIS = 40;

    private final AssetManager assets;
    private final PlayerStream stream;
    private final AudioNode node;
    private Player.Listener listener = new Player.Listener() {};

    /**
     * Makes a state that plays in stereo at 48 kHz.
     *
     * @param assetManager one with which {@link LapwingLoader} is registered
     */
    public LapwingMusicState(AssetManager assetManager) {
        this(assetManager, 48_000, 2);
    }

    /**
     * Makes a state that brings every track to a sample rate, and to one or two channels.
     *
     * @throws IllegalArgumentException if the engine or the player cannot have that format
     */
    public LapwingMusicState(AssetManager assetManager, int sampleRate, int channels) {
        if (channels != 1 && channels != 2) {
            throw new IllegalArgumentException("the engine plays 1 or 2 channels, not " + channels);
        }
        assets = assetManager;
        stream = new PlayerStream(sampleRate, channels, sampleRate * BUFFER_MILLIS / 1000);
        node = new AudioNode(stream, new AudioKey("Lapwing music", true, false));
        node.setPositional(false);
    }

    /**
     * Loads the stems of a track, on any thread. It plays on past damage, with silence and a warning.
     *
     * @throws AssetLoadException if an asset is not Lapwing audio, or its header or end is damaged
     */
    public Track loadTrack(String... stems) {
        EncodedAsset[] encoded = new EncodedAsset[stems.length];
        for (int i = 0; i < stems.length; i++) {
            encoded[i] = EncodedAsset.load(assets, new AudioKey(stems[i], true, false));
        }
        try {
            return stream.trackOf(encoded);
        } catch (IOException e) {
            throw new AssetLoadException("cannot open " + stems[0], e);
        }
    }

    /** Returns the player, to give commands to. This state does the reading and the dispatching. */
    public Player getPlayer() {
        return stream.player;
    }

    /** Returns the node that sounds, for its volume, its filters or, in mono, its place. This state starts and stops it. */
    public AudioNode getAudioNode() {
        return node;
    }

    /** Sets who is told of what has been heard, in each update of the game. */
    public void setListener(Player.Listener listener) {
        this.listener = listener;
    }

    @Override
    public void update(float tpf) {
        stream.follow(node);
        try {
            stream.player.dispatch(listener);
        } catch (IOException e) {
            // As with damage, a fault in the music is no reason to end the game.
            Logger.getLogger(LapwingLoader.class.getName()).warning("a track cannot be played on: " + e.getMessage());
        }
    }

    @Override
    protected void initialize(Application app) {}

    @Override
    protected void onEnable() {
        if (hasAudio()) {
            node.play();
        }
    }

    @Override
    protected void onDisable() {
        if (hasAudio()) {
            node.pause();
            stream.follow(node);
        }
    }

    @Override
    protected void cleanup(Application app) {
        if (hasAudio()) {
            node.stop();
            AudioContext.getAudioRenderer().deleteAudioData(stream);
        }
    }

    /** A game may run without it, as on a server. */
    private static boolean hasAudio() {
        return AudioContext.getAudioRenderer() != null;
    }
}
