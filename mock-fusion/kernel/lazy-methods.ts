/** Binding all 5,000 of the kernel's methods takes half of its start-up, and a script uses a few dozen. */

type Register = (rawClass: number, nameAddress: number, ...rest: number[]) => void;

/** Embind's `_embind_register_class_function`, as the pinned build of the kernel shortens it. */
const REGISTER_METHOD = { module: 'a', name: 'a', arity: 9 };

/**
 * Holds back the binding of methods. Once the kernel has started, the function that this returns takes the prototype
 * of all its objects, and has each name bound, for every class, when it is first looked up.
 * Until then every object seems to have it, so tell the kernel's objects apart by `instanceof`, and never by `in`.
 */
export function deferMethods(imports: WebAssembly.Imports): (root: object, heap: Buffer) => void {
  const { module, name, arity } = REGISTER_METHOD;
  const register = imports[module]?.[name] as Register | undefined;
  // Another build of the kernel binds its methods at once.
  if (register?.length !== arity) return () => {};
  const calls: Parameters<Register>[] = [];
  imports[module]![name] = (...call: Parameters<Register>) => void calls.push(call);

  return (root, heap) => {
    const byName = new Map<string, Parameters<Register>[]>();
    for (const call of calls) {
      const name = heap.toString('latin1', call[1], heap.indexOf(0, call[1]));
      const isOrdinary = /^\w+$/.test(name) && !(name in root);
      if (!isOrdinary) register(...call);
      else if (byName.has(name)) byName.get(name)!.push(call);
      else byName.set(name, [call]);
    }
    // With no prototype at first it is a hash table, which takes thousands of properties in linear time.
    const unbound: object = Object.create(null);
    for (const [name, own] of byName) {
      Object.defineProperty(unbound, name, {
        configurable: true,
        get() {
          Reflect.deleteProperty(unbound, name);
          for (const call of own) register(...call);
          return this[name];
        },
      });
    }
    Object.setPrototypeOf(root, Object.setPrototypeOf(unbound, Object.prototype));
  };
}
