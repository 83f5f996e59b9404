package dev.lapwing.web.teavm;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.Variable;
import org.teavm.model.instructions.GetFieldInstruction;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.MonitorEnterInstruction;
import org.teavm.model.instructions.MonitorExitInstruction;
import org.teavm.model.instructions.NullConstantInstruction;

/** Keeps the decoder's download small: it takes out locks, as there is one thread, and sends some calls to {@link Host}. */
public final class Slimming implements ClassHolderTransformer {
    private static final Map<MethodReference, MethodReference> CALLS = Map.of(
            new MethodReference(StringBuilder.class, "append", double.class, StringBuilder.class),
            new MethodReference(Host.class, "append", StringBuilder.class, double.class, StringBuilder.class),
            new MethodReference(StringBuilder.class, "append", float.class, StringBuilder.class),
            new MethodReference(Host.class, "append", StringBuilder.class, float.class, StringBuilder.class),
            new MethodReference(Double.class, "parseDouble", String.class, double.class),
            new MethodReference(Host.class, "parseDouble", String.class, double.class),
            new MethodReference(String.class, "toLowerCase", Locale.class, String.class),
            new MethodReference(Host.class, "toLowerCase", String.class, Object.class, String.class),
            new MethodReference(Class.class, "getResourceAsStream", String.class, InputStream.class),
            new MethodReference(Host.class, "resource", Object.class, String.class, InputStream.class));

    private static final MethodReference DECODING =
            new MethodReference(String.class, "<init>", byte[].class, int.class, int.class, Charset.class, void.class);

    /** Only the calls that have been replaced take these. */
    private static final Set<String> CONSTANTS =
            Set.of("java.util.Locale.ROOT", "java.nio.charset.StandardCharsets.UTF_8");

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (!type.getName().startsWith("dev.lapwing.")) {
            return;
        }
        for (MethodHolder method : type.getMethods()) {
            method.getModifiers().remove(ElementModifier.SYNCHRONIZED);
            Program program = method.getProgram();
            if (program != null) {
                for (BasicBlock block : program.getBasicBlocks()) {
                    block.forEach(instruction -> slim(instruction, program));
                }
            }
        }
    }

    private static void slim(Instruction instruction, Program program) {
        if (instruction instanceof MonitorEnterInstruction || instruction instanceof MonitorExitInstruction) {
            instruction.delete();
        } else if (instruction instanceof GetFieldInstruction get
                && CONSTANTS.contains(get.getField().toString())) {
            NullConstantInstruction nothing = new NullConstantInstruction();
            nothing.setReceiver(get.getReceiver());
            get.replace(nothing);
        } else if (instruction instanceof InvokeInstruction call && CALLS.containsKey(call.getMethod())) {
            List<Variable> arguments = new ArrayList<>(call.getArguments());
            if (call.getInstance() != null) {
                arguments.add(0, call.getInstance());
            }
            call.replace(staticCall(CALLS.get(call.getMethod()), arguments, call.getReceiver()));
        } else if (instruction instanceof InvokeInstruction call
                && call.getMethod().equals(DECODING)) {
            Variable chars = program.createVariable();
            MethodReference utf8 =
                    new MethodReference(Host.class, "utf8", byte[].class, int.class, int.class, char[].class);
            call.insertPrevious(staticCall(utf8, call.getArguments().subList(0, 3), chars));
            call.setMethod(new MethodReference(String.class, "<init>", char[].class, void.class));
            call.setArguments(chars);
        }
    }

    private static Instruction staticCall(MethodReference method, List<? extends Variable> arguments, Variable result) {
        InvokeInstruction call = new InvokeInstruction();
        call.setType(InvocationType.SPECIAL);
        call.setMethod(method);
        call.setArguments(arguments.toArray(new Variable[0]));
        call.setReceiver(result);
        return call;
    }
}
