package dev.lapwing.example.desktop;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3Application;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3ApplicationConfiguration;
import com.badlogic.gdx.utils.Timer;
import dev.lapwing.example.MeadowGame;
import dev.lapwing.gdx.lwjgl3.LapwingLwjgl3;

/** The desktop's launcher. */
public final class Main extends MeadowGame {
    public static void main(String[] args) {
        Lwjgl3ApplicationConfiguration configuration = new Lwjgl3ApplicationConfiguration();
        configuration.setTitle("Lapwing");
        configuration.setWindowedMode(640, 400);
        configuration.setForegroundFPS(60);
        new Lwjgl3Application(new Main(), configuration);
    }

    @Override
    public void create() {
        LapwingLwjgl3.register();
        super.create();
        quitAfter(Integer.getInteger("seconds", 0));
    }

    private static void quitAfter(int seconds) {
        if (seconds > 0) {
            Timer.Task quit = new Timer.Task() {
                @Override
                public void run() {
                    Gdx.app.exit();
                }
            };
            Timer.schedule(quit, seconds);
        }
    }
}
