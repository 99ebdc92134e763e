const MODIFIERS = { Mod: "mod", Ctrl: "mod", Meta: "mod", Shift: "shift", Alt: "alt" };

function matches({ modifiers, key }, event) {
  const held = { mod: event.ctrlKey || event.metaKey, shift: event.shiftKey, alt: event.altKey };
  const wanted = modifiers?.map((modifier) => MODIFIERS[modifier]);
  if (wanted && Object.entries(held).some(([name, isHeld]) => isHeld !== wanted.includes(name))) return false;
  return key === null || key.toLowerCase() === event.key?.toLowerCase();
}

export class Scope {
  handlers = [];

  constructor(parent?) {
    this.parent = parent;
  }

  register(modifiers, key, run) {
    const handler = { modifiers, key, run };
    this.handlers.push(handler);
    return handler;
  }

  unregister(handler) {
    this.handlers.remove(handler);
  }

  /** A handler that returns false has used the key up. */
  handle(event) {
    const handler = this.handlers.find((candidate) => matches(candidate, event));
    if (!handler) return this.parent?.handle(event);
    if (handler.run(event, handler) !== false) return;
    event.preventDefault();
    event.stopPropagation();
  }
}

/** The scopes of open modals and menus. The last one gets the keys. */
export const openScopes = [];
