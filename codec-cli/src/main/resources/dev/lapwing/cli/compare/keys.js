// Single-key shortcuts.

/** @param {Record<string, () => void>} actions by the key, in lower case */
export function bindKeys(actions) {
  document.onkeydown = event => {
    const action = actions[event.key.toLowerCase()];
    // Many keyboards type brackets with AltGr or Option, so those alone may come with Alt.
    const bracket = '[]'.includes(event.key) && event.altKey;
    const shortcut = event.metaKey || (event.ctrlKey || event.altKey) && !bracket;
    const typing = event.target instanceof HTMLInputElement && event.target.type === 'number';
    if (!action || shortcut || typing) return;
    event.preventDefault();
    if (!event.repeat) action();
  };
}
