package dev.lapwing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.lapwing.transform.Mdct;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. A package may use only those after it. */
    private static final List<String> LAYERS = List.of(
            "dev.lapwing.font",
            "dev.lapwing.sampler",
            "dev.lapwing.playback",
            "dev.lapwing",
            "dev.lapwing.internal",
            "dev.lapwing.encode",
            "dev.lapwing.encode.packet",
            "dev.lapwing.encode.repeats",
            "dev.lapwing.encode.rate",
            "dev.lapwing.encode.seams",
            "dev.lapwing.encode.levels",
            "dev.lapwing.encode.mixing",
            "dev.lapwing.encode.blocks",
            "dev.lapwing.encode.masking",
            "dev.lapwing.encode.common",
            "dev.lapwing.alignment",
            "dev.lapwing.decode",
            "dev.lapwing.work",
            "dev.lapwing.container",
            "dev.lapwing.coding",
            "dev.lapwing.history",
            "dev.lapwing.resample",
            "dev.lapwing.transform",
            "dev.lapwing.linalg",
            "dev.lapwing.entropy",
            "dev.lapwing.error",
            "dev.lapwing.model");

    private static final List<String> EXPORTED = List.of(
            "dev.lapwing", "dev.lapwing.error", "dev.lapwing.model", "dev.lapwing.playback", "dev.lapwing.sampler");

    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.lapwing");

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(CORE);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(0, layer).toArray(String[]::new))
                    .check(CORE);
        }
    }

    @Test
    void theContainerDoesNoSignalProcessing() {
        noClasses()
                .that()
                .resideInAPackage("dev.lapwing.container")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..encode..", "..alignment", "..transform", "..linalg", "..entropy")
                .check(CORE);
    }

    @Test
    void aDecodingProgramReachesNoEncoderNoPlayerAndNoThreads() {
        Set<JavaClass> reached = new HashSet<>();
        Deque<JavaClass> open = new ArrayDeque<>(List.of(CORE.get(LapwingDecoder.class)));
        while (!open.isEmpty()) {
            JavaClass type = open.pop();
            if (CORE.contain(type.getName()) && reached.add(type)) {
                type.getDirectDependenciesFromSelf().stream()
                        // Only the program that lends an executor calls the methods that name it.
                        .filter(use -> !use.getDescription().matches("Method <[\\w.]+Options\\.(withE|e)xecutor\\(.*"))
                        .forEach(use -> open.push(use.getTargetClass().getBaseComponentType()));
            }
        }

        assertThat(reached).contains(CORE.get(Mdct.class));
        assertThat(reached.stream().map(JavaClass::getName))
                .noneMatch(
                        name -> name.matches(
                                ".*(\\.encode\\.|\\.alignment\\.|\\.playback\\.|\\.resample\\.|Encoder|ExecutorWorkers|SharedTask).*"));
    }

    @Test
    void theApiShowsNoInternalType() {
        List<String> shown = CORE.stream()
                .filter(type -> EXPORTED.contains(type.getPackageName()))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("dev.lapwing"))
                .toList();
        assertThat(shown).isNotEmpty().isSubsetOf(EXPORTED);
    }

    @Test
    void theLibraryStartsNoThreads() {
        noClasses()
                .should()
                .callMethod(Thread.class, "start")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Executors.class, ForkJoinPool.class)
                .check(CORE);
    }
}
