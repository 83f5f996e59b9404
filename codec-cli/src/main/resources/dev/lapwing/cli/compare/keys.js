// Single-key shortcuts.

/** @param {Record<string, () => void>} actions by the key, in lower case */
export function bindKeys(actions) {
  document.onkeydown = event => {
    const action = actions[event.key.toLowerCase()];
    // Many keyboards type brackets with AltGr or Option, so those alone may come with Alt.
    const bracket = '[]'.includes(event.key) && event.altKey;
    const shortcut = event.metaKey || (event.ctrlKey || event.altKey) && !bracket;
    const isIn = (/** @type {string} */ selector) => event.target instanceof Element && event.target.matches(selector);
    const typing = isIn('select, [type=number]'), pressing = event.key === ' ' && isIn('button, [type=checkbox]');
    if (!action || shortcut || typing || pressing) return;
    event.preventDefault();
    if (!event.repeat) action();
  };
}
