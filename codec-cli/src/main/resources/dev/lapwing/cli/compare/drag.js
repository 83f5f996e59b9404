// Clicks and drags on a picture of the audio.

const DRAG_PIXELS = 6;

/**
 * All take shares of the width. `preview` follows a drag, and `settle` ends any gesture, also one that became a scroll.
 * @typedef {(from: number, to: number) => void} Stretch
 * @typedef {{click: (at: number) => void, preview: Stretch, drag: Stretch, settle: () => void}} Gestures
 */

/** @type {(frame: HTMLElement, gestures: Gestures) => void} */
export function connectGestures(frame, {click, preview, drag, settle}) {
  const share = (/** @type {PointerEvent} */ event) => {
    const {left, width} = frame.getBoundingClientRect();
    return Math.min(1, Math.max(0, (event.clientX - left) / width));
  };
  /** @type {PointerEvent | null} */
  let press = null;
  /** @type {(event: PointerEvent, action: Stretch) => boolean} */
  function ifDragged(event, action) {
    if (!press || Math.abs(event.clientX - press.clientX) <= DRAG_PIXELS) return false;
    action(Math.min(share(press), share(event)), Math.max(share(press), share(event)));
    return true;
  }
  frame.onpointerdown = event => {
    if (event.button !== 0 || event.target instanceof HTMLButtonElement) return;
    press = event;
    frame.setPointerCapture(event.pointerId);
  };
  frame.onpointermove = event => void ifDragged(event, preview);
  frame.onpointerup = event => {
    if (press && !ifDragged(event, drag)) click(share(event));
  };
  frame.onlostpointercapture = () => {
    press = null;
    settle();
  };
}
