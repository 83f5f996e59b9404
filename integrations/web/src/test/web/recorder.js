// A worklet that posts what it hears, with the context's frame.

registerProcessor('recorder', class extends AudioWorkletProcessor {
  process([input]) {
    if (input.length) this.port.postMessage({frame: currentFrame, input});
    return true;
  }
});
