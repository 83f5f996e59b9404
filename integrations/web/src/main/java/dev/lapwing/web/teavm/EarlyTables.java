package dev.lapwing.web.teavm;

import java.util.List;
import java.util.Objects;
import org.teavm.interop.StaticInit;
import org.teavm.model.AnnotationHolder;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.util.ProgramUtils;

/**
 * Initialises the classes of the decoder's inner loops together with {@link Host}, which is used before any of them.
 * TeaVM would otherwise make a call at each use of their tables, for every level, to see whether that has been done.
 */
public final class EarlyTables implements ClassHolderTransformer {
    /** Each comes after those that its initialiser uses. */
    private static final List<String> CLASSES = List.of(
            "com.jcraft.jzlib.CRC32",
            "dev.lapwing.entropy.Distributions",
            "dev.lapwing.coding.Trellis",
            "dev.lapwing.coding.StepCoder",
            "dev.lapwing.coding.Dequantiser",
            "dev.lapwing.coding.OldLevelContext",
            "dev.lapwing.coding.PairContext",
            "dev.lapwing.coding.PairReader");

    private static final MethodDescriptor LAZY = new MethodDescriptor("<clinit>", void.class);
    private static final MethodDescriptor EARLY = new MethodDescriptor("initialiseEarly", void.class);

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (CLASSES.contains(type.getName())) {
            MethodHolder lazy = Objects.requireNonNull(type.getMethod(LAZY), type.getName() + " has no tables");
            MethodHolder early = new MethodHolder(EARLY);
            early.getModifiers().add(ElementModifier.STATIC);
            early.setProgram(ProgramUtils.copy(lazy.getProgram()));
            type.removeMethod(lazy);
            type.addMethod(early);
            type.getAnnotations().add(new AnnotationHolder(StaticInit.class.getName()));
        } else if (type.getName().equals(Host.class.getName())) {
            Instruction end = type.getMethod(LAZY).getProgram().basicBlockAt(0).getLastInstruction();
            for (String name : CLASSES) {
                InvokeInstruction call = new InvokeInstruction();
                call.setType(InvocationType.SPECIAL);
                call.setMethod(new MethodReference(name, EARLY));
                end.insertPrevious(call);
            }
        }
    }
}
