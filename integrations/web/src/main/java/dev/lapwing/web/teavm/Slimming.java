package dev.lapwing.web.teavm;

import java.nio.charset.Charset;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.Variable;
import org.teavm.model.instructions.GetFieldInstruction;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.NullConstantInstruction;

/** Keeps the decoder's download small, by sending some calls to {@link Host}. */
public final class Slimming implements ClassHolderTransformer {
    private static final Detours DETOURS = new Detours(Host.class);

    private static final MethodReference DECODING =
            new MethodReference(String.class, "<init>", byte[].class, int.class, int.class, Charset.class, void.class);

    /** Only the calls that have been replaced take these. */
    private static final Set<String> CONSTANTS =
            Set.of("java.util.Locale.ROOT", "java.nio.charset.StandardCharsets.UTF_8");

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (!DETOURS.apply(type)) {
            return;
        }
        for (MethodHolder method : type.getMethods()) {
            Program program = method.getProgram();
            if (program != null) {
                for (BasicBlock block : program.getBasicBlocks()) {
                    block.forEach(instruction -> slim(instruction, program));
                }
            }
        }
    }

    private static void slim(Instruction instruction, Program program) {
        if (instruction instanceof GetFieldInstruction get
                && CONSTANTS.contains(get.getField().toString())) {
            NullConstantInstruction nothing = new NullConstantInstruction();
            nothing.setReceiver(get.getReceiver());
            get.replace(nothing);
        } else if (instruction instanceof InvokeInstruction call
                && call.getMethod().equals(DECODING)) {
            Variable chars = program.createVariable();
            MethodReference utf8 =
                    new MethodReference(Host.class, "utf8", byte[].class, int.class, int.class, char[].class);
            call.insertPrevious(Detours.staticCall(utf8, call.getArguments().subList(0, 3), chars));
            call.setMethod(new MethodReference(String.class, "<init>", char[].class, void.class));
            call.setArguments(chars);
        }
    }
}
