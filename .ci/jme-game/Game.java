import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AppState;
import com.jme3.audio.AudioData.DataType;
import com.jme3.audio.AudioNode;
import com.jme3.audio.AudioSource.Status;
import com.jme3.system.AppSettings;
import dev.lapwing.jme.LapwingAudioNode;
import dev.lapwing.jme.LapwingLoader;
import dev.lapwing.jme.LapwingMusicState;
import dev.lapwing.model.Cue;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.util.List;

/** Plays the theme until it has looped, jumps near the loop's end, and leaves when the outro is over. */
public final class Game extends SimpleApplication {
    private LapwingAudioNode music;
    private float latest;
    private boolean leaving;
    private boolean changed;

    private Game() {
        super(new AppState[0]);
    }

    public static void main(String[] args) {
        AppSettings settings = new AppSettings(true);
        settings.setResolution(64, 64);
        settings.setFrameRate(30);
        Game game = new Game();
        game.setSettings(settings);
        game.setShowSettings(false);
        game.setPauseOnLostFocus(false);
        game.start();
    }

    @Override
    public void simpleInitApp() {
        // SNIPPET java jmonkeyengine.md 1
        this.music = music;
        // SNIPPET java jmonkeyengine.md 3
        score.setListener(new Player.Listener() {
            @Override
            public void onEnd(Track track, boolean completed) {
                changed |= track == calm;
            }
        });
    }

    @Override
    public void simpleUpdate(float seconds) {
        if (music.getStatus() == Status.Stopped) {
            // SNIPPET java jmonkeyengine.md 4
            System.out.println("ended in second " + (int) latest + (changed ? ", after a change of track" : ""));
            stop();
        } else if (!leaving && music.getPlaybackTime() < latest) {
            // SNIPPET java jmonkeyengine.md 2
            System.out.println("looped to second " + (int) now + " of " + length + ", with " + cues.size() + " cues");
            leaving = true;
        }
        latest = Math.max(latest, music.getPlaybackTime());
    }

    @Override
    public void handleError(String message, Throwable cause) {
        throw new IllegalStateException(message, cause);
    }
}
