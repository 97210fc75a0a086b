// Holds the stand-in's objects to what Electron declares.
const { EventEmitter } = require('node:events');

exports.strictness = (declared, fail) => ({
  /** An object of one of Electron's types. Whatever that lacks, or the stand-in does, cannot be touched. */
  strict(type, members, isDestroyed = () => false) {
    const emitter = new EventEmitter();
    const listen = (how) => (event, listener) => {
      if (!declared[type].events.includes(event)) fail(`${type} has no event ${event}.`);
      emitter[how](event, listener);
    };
    const own = Object.create(members, { on: { value: members.on ?? listen('on') }, once: { value: listen('once') } });
    const object = new Proxy(own, {
      get(_, name) {
        if (typeof name === 'symbol' || name === 'then') return undefined;
        if (!declared[type].members.includes(name)) fail(`${type} has no member ${name}.`);
        if (!(name in own)) fail(`The stand-in lacks ${type}.${name}.`);
        if (name !== 'isDestroyed' && isDestroyed()) fail(`${type}.${name}: Object has been destroyed.`);
        return own[name];
      },
    });
    /** Gives whether a listener prevented the default. `details` are the event's own members. */
    const emit = (event, values = [], details = {}) => {
      let prevented = false;
      emitter.emit(event, { ...details, preventDefault: () => void (prevented = true) }, ...values);
      return prevented;
    };
    return [object, emit];
  },

  options(type, given) {
    for (const name of Object.keys(given))
      if (!declared[type].members.includes(name)) fail(`${type} has no option ${name}.`);
    return given;
  },
});
