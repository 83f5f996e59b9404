import com.badlogic.gdx.Audio;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.AudioDevice;
import com.badlogic.gdx.files.FileHandle;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;

/** Runs the libGDX example on a device that counts its samples, since a real back end needs a window and OpenAL. */
public class GdxHost {
    public static void main(String[] arguments) throws Exception {
        int[] samples = {0};
        AudioDevice device = fake(AudioDevice.class, (self, method, values) -> {
            samples[0] += method.getName().equals("writeSamples") ? (int) values[2] : 0;
            return null;
        });
        Gdx.audio = fake(Audio.class, (self, method, values) -> device);
        GdxMusic.play(new FileHandle(arguments[0]));
        System.out.println(samples[0] + " samples");
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
