package dev.lapwing.example.web;

import com.github.xpenatan.gdx.teavm.backends.web.WebApplication;
import com.github.xpenatan.gdx.teavm.backends.web.WebApplicationConfiguration;
import dev.lapwing.example.MeadowGame;
import dev.lapwing.gdx.teavm.LapwingTeaVM;

/** What runs in the browser. */
public final class Launcher extends MeadowGame {
    public static void main(String[] args) {
        new WebApplication(new Launcher(), new WebApplicationConfiguration("canvas"));
    }

    @Override
    public void create() {
        LapwingTeaVM.register();
        super.create();
    }
}
