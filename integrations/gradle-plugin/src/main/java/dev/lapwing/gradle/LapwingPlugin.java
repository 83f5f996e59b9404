package dev.lapwing.gradle;

import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.gradle.api.Action;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;

/** The plugin {@code dev.lapwing}: adds the {@code lapwing} block and the tasks, and makes the build need them. */
public final class LapwingPlugin implements Plugin<Project> {
    private static final String GROUP = "build";

    /** For Gradle. */
    public LapwingPlugin() {}

    @Override
    public void apply(Project project) {
        LapwingExtension lapwing = project.getExtensions().create("lapwing", LapwingExtension.class);
        lapwing.getSourceDirectory()
                .convention(project.getLayout().getProjectDirectory().dir("src/main/audio"));
        TaskProvider<EncodeAudio> encode =
                project.getTasks().register("encodeAudio", EncodeAudio.class, task -> configure(task, lapwing));
        TaskProvider<CopyAudio> copy =
                project.getTasks().register("copyAudio", CopyAudio.class, task -> configure(task, lapwing, encode));
        DirectoryProperty elsewhere = lapwing.getOutputDirectory();
        project.getPluginManager().withPlugin("java", java -> {
            Callable<Object> resources =
                    () -> elsewhere.isPresent() ? List.of() : encode.flatMap(EncodeAudio::getEncodedDirectory);
            Callable<Object> copying = () -> elsewhere.isPresent() ? copy : List.of();
            SourceSet main = project.getExtensions()
                    .getByType(SourceSetContainer.class)
                    .getByName(SourceSet.MAIN_SOURCE_SET_NAME);
            main.getResources().srcDir(resources);
            project.getTasks().named(JavaPlugin.PROCESS_RESOURCES_TASK_NAME, task -> task.dependsOn(copying));
        });
        addToAssets(project, elsewhere, encode);
        // Every task of an Android build waits for this one.
        project.getTasks().configureEach(task -> {
            if (task.getName().equals("preBuild")) {
                task.dependsOn((Callable<Object>) () -> elsewhere.isPresent() ? copy : encode);
            }
        });
    }

    /** Android's plugin is called by name, so that this one needs no version of it, nor its class loader. */
    private static void addToAssets(Project project, DirectoryProperty elsewhere, TaskProvider<EncodeAudio> encode) {
        Action<Object> addition = android -> {
            if (!elsewhere.isPresent()) {
                Object main = call(call(android, "getSourceSets"), "getByName", SourceSet.MAIN_SOURCE_SET_NAME);
                File encoded = encode.get().getEncodedDirectory().get().getAsFile();
                call(call(main, "getAssets"), "srcDir", encoded);
            }
        };
        for (String kind : List.of("application", "library", "dynamic-feature")) {
            project.getPluginManager()
                    .withPlugin(
                            "com.android." + kind,
                            applied -> call(
                                    project.getExtensions().getByName("androidComponents"), "finalizeDsl", addition));
        }
    }

    private static Object call(Object target, String method, Object... arguments) {
        return InvokerHelper.invokeMethod(target, method, arguments);
    }

    private static void configure(EncodeAudio task, LapwingExtension lapwing) {
        DirectoryProperty build = task.getProject().getLayout().getBuildDirectory();
        task.setGroup(GROUP);
        task.setDescription("Encodes the project's audio to .lpw.");
        task.getSourceDirectory().convention(lapwing.getSourceDirectory());
        task.getRules().convention(lapwing.getRules());
        task.getExcludes().addAll(lapwing.getExcludes());
        task.getExcludes().addAll(task.getProject().provider(() -> copiesAmongSources(lapwing)));
        task.getStrict().convention(lapwing.getStrict());
        task.getBudget().convention(lapwing.getBudget());
        task.getEncodedDirectory().convention(build.dir("generated/lapwing"));
        task.getLedger().convention(build.file("lapwing/encoded.ledger"));
    }

    private static void configure(CopyAudio task, LapwingExtension lapwing, TaskProvider<EncodeAudio> encode) {
        task.setGroup(GROUP);
        task.setDescription("Brings the .lpw files in lapwing.outputDirectory up to date.");
        task.onlyIf(self -> ((CopyAudio) self).getOutputDirectory().isPresent());
        task.getEncodedDirectory().convention(encode.flatMap(EncodeAudio::getEncodedDirectory));
        task.getOutputDirectory().convention(lapwing.getOutputDirectory());
        task.getStrict().convention(lapwing.getStrict());
        // The copies outlive "gradle clean", so their ledger must too.
        String name = URLEncoder.encode(task.getPath(), StandardCharsets.UTF_8) + ".ledger";
        task.getLedger().fileValue(new File(task.getProject().getRootDir(), ".gradle/lapwing/" + name));
    }

    /** An output folder inside the source folder holds copies, which must not count as sources next time. */
    private static List<String> copiesAmongSources(LapwingExtension lapwing) {
        if (!lapwing.getOutputDirectory().isPresent()) {
            return List.of();
        }
        Path sources = lapwing.getSourceDirectory().get().getAsFile().toPath();
        Path output = lapwing.getOutputDirectory().get().getAsFile().toPath();
        return output.startsWith(sources)
                ? List.of(sources.relativize(output) + (output.equals(sources) ? "" : "/") + "**/*.lpw")
                : List.of();
    }
}
