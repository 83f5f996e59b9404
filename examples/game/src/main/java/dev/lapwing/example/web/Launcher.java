package dev.lapwing.example.web;

import com.github.xpenatan.gdx.teavm.backends.web.WebApplication;
import com.github.xpenatan.gdx.teavm.backends.web.WebApplicationConfiguration;
import dev.lapwing.example.MeadowGame;
import dev.lapwing.gdx.teavm.LapwingTeaVM;

/** What runs in the browser. */
public final class Launcher extends MeadowGame {
    public static void main(String[] args) {
        WebApplicationConfiguration configuration = new WebApplicationConfiguration("canvas");
        // Fills the window.
        configuration.width = 0;
        configuration.height = 0;
        new WebApplication(new Launcher(), configuration);
    }

    @Override
    public void create() {
        LapwingTeaVM.register();
        super.create();
    }
}
