package dev.lapwing.web.teavm;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Variable;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.MonitorEnterInstruction;
import org.teavm.model.instructions.MonitorExitInstruction;

/** Sends calls to the methods that are marked {@link Instead}. It also takes out locks, as there is one thread. */
final class Detours {
    private final Map<MethodReference, MethodReference> staticCalls = new HashMap<>();
    private final Map<MethodReference, MethodReference> instanceCalls = new HashMap<>();
    private final List<String> owners;

    Detours(Class<?>... owners) {
        this.owners = Stream.of(owners).map(Class::getName).toList();
        for (Class<?> owner : owners) {
            for (Method method : owner.getDeclaredMethods()) {
                if (method.isAnnotationPresent(Instead.class)) {
                    add(method);
                }
            }
        }
    }

    /** Changes a class if it is Lapwing's, and tells whether it is. The detours themselves may call the JDK. */
    boolean apply(ClassHolder type) {
        if (!type.getName().startsWith("dev.lapwing.") || owners.contains(type.getName())) {
            return false;
        }
        for (MethodHolder method : type.getMethods()) {
            method.getModifiers().remove(ElementModifier.SYNCHRONIZED);
            if (method.getProgram() != null) {
                for (BasicBlock block : method.getProgram().getBasicBlocks()) {
                    block.forEach(this::divert);
                }
            }
        }
        return true;
    }

    static Instruction staticCall(MethodReference method, List<? extends Variable> arguments, Variable result) {
        InvokeInstruction call = new InvokeInstruction();
        call.setType(InvocationType.SPECIAL);
        call.setMethod(method);
        call.setArguments(arguments.toArray(new Variable[0]));
        call.setReceiver(result);
        return call;
    }

    private void add(Method method) {
        Class<?>[] types = Arrays.copyOf(method.getParameterTypes(), method.getParameterCount() + 1);
        types[types.length - 1] = method.getReturnType();
        MethodReference detour = new MethodReference(method.getDeclaringClass(), method.getName(), types);
        for (Class<?> named : method.getAnnotation(Instead.class).value()) {
            staticCalls.put(new MethodReference(named, method.getName(), types), detour);
            if (types.length > 1) {
                Class<?>[] rest = Arrays.copyOfRange(types, 1, types.length);
                instanceCalls.put(new MethodReference(named, method.getName(), rest), detour);
            }
        }
    }

    private void divert(Instruction instruction) {
        if (instruction instanceof MonitorEnterInstruction || instruction instanceof MonitorExitInstruction) {
            instruction.delete();
        } else if (instruction instanceof InvokeInstruction call) {
            MethodReference detour = (call.getInstance() == null ? staticCalls : instanceCalls).get(call.getMethod());
            if (detour != null) {
                List<Variable> arguments = new ArrayList<>(call.getArguments());
                if (call.getInstance() != null) {
                    arguments.add(0, call.getInstance());
                }
                call.replace(staticCall(detour, arguments, call.getReceiver()));
            }
        }
    }
}
