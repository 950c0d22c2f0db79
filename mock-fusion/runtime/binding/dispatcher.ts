/** Carries out a script's calls on the object model, by the declaration. */
import type { ApiMember, ApiMethod } from '../../../protocol/fusion-api/declaration.ts';
import { attempt } from '../../kernel/opencascade.ts';
import { ApiCollection, type ApiObject } from '../../model/api-object.ts';
import { Attributes } from '../../model/application/attributes.ts';
import type { ScriptHandler } from '../../model/application/script-host.ts';
import { isAlive } from '../../model/application/transactions.ts';
import { fusionError, takeRemarks, unsupported } from '../../model/outcomes.ts';
import { ArgumentReader, requireAlive } from './arguments.ts';
import { failureOf } from './failures.ts';
import { fusionClassNamed, fusionClassOf, implementationOf } from './fusion-classes.ts';
import { Handles } from './handles.ts';
import { writeResult } from './results.ts';
import type { ApiRequest, WireObject, WireValue } from './wire.ts';

type Members = Record<string, unknown>;

function declared<Kind extends ApiMember['kind']>(className: string, name: string, kind: Kind) {
  const member = fusionClassNamed(className).members.get(name);
  if (member?.kind !== kind) throw new Error(`${className} declares no ${kind} ${name}`);
  return member as Extract<ApiMember, { kind: Kind }>;
}

function canSet(object: object | null, name: string): boolean {
  if (!object) return false;
  const descriptor = Object.getOwnPropertyDescriptor(object, name);
  return descriptor ? Boolean(descriptor.set ?? descriptor.writable) : canSet(Object.getPrototypeOf(object), name);
}

function itemsOf(object: ApiObject): readonly unknown[] {
  if (object instanceof ApiCollection) return object.items();
  const { count, item } = object as ApiObject & { count?: number; item?: (index: number) => unknown };
  if (count === undefined || !item) throw unsupported(`the items of ${fusionClassOf(object).name}`);
  return Array.from({ length: count }, (_, index) => item.call(object, index));
}

/** Says so when `item` picked one of several things that are in no promised order. */
function describePick(object: ApiObject): string {
  if (!(object instanceof ApiCollection) || !object.unorderedItems) return '';
  const { count, unorderedItems } = object;
  return count > 1 ? `,"pick":${JSON.stringify({ count, items: unorderedItems })}` : '';
}

export class Dispatcher {
  private readonly handles = new Handles();
  private readonly reader: ArgumentReader;

  constructor(handlerNumbered: (id: number) => ScriptHandler) {
    this.reader = new ArgumentReader(this.handles, handlerNumbered);
  }

  /** The reply, as JSON. It never throws. */
  answer(request: ApiRequest): string {
    let fields: string;
    try {
      fields = `"value":${attempt(() => this.perform(request))}`;
      if (request[0] === 'call' && request[2] === 'item') fields += describePick(this.handles.resolve(request[1]));
    } catch (error) {
      fields = `"failure":${JSON.stringify(failureOf(error, String(request[2] ?? request[0])))}`;
    }
    const remarks = takeRemarks();
    return remarks.length ? `{${fields},"remarks":${JSON.stringify(remarks)}}` : `{${fields}}`;
  }

  write(value: unknown, type: string): string {
    return writeResult(value, type, this.handles);
  }

  private perform(request: ApiRequest): string {
    switch (request[0]) {
      case 'get':
        return this.get(request[1], request[2]);
      case 'set':
        this.set(request[1], request[2], request[3]);
        return 'null';
      case 'call': {
        const object = requireAlive(this.handles.resolve(request[1]));
        const { name } = fusionClassOf(object);
        return this.call(object, name, declared(name, request[2], 'method'), request[3]);
      }
      case 'static': {
        const [, name, member, args] = request;
        return this.call(implementationOf(name) ?? {}, name, declared(name, member, 'method'), args);
      }
      case 'items':
        return this.write(itemsOf(requireAlive(this.handles.resolve(request[1]))), 'list[Base]');
      case 'equal':
        return String(this.handles.resolve(request[1]).sameAs(this.handles.resolve(request[2])));
    }
  }

  private get(target: WireObject, name: string): string {
    const object = this.handles.resolve(target);
    if (name === 'isValid') return String(isAlive(object));
    requireAlive(object);
    const className = fusionClassOf(object).name;
    const { type } = declared(className, name, 'property');
    const members = object as unknown as Members;
    if (name in object) return this.write(members[`${name}AsShown`] ?? members[name], type);
    if (type === 'Attributes') return this.write(new Attributes(object), type);
    throw unsupported(`${className}.${name}`);
  }

  private set(target: WireObject, name: string, given: WireValue): void {
    const object = this.handles.resolve(target);
    const className = fusionClassOf(object).name;
    const value = this.reader.forProperty(declared(className, name, 'property'), given);
    const members = requireAlive(object) as unknown as Members;
    if (!canSet(object, name)) {
      if (members[name] !== value) throw unsupported(`setting ${className}.${name}`);
      return;
    }
    try {
      members[name] = value;
    } catch (error) {
      // None clears some properties. The setters of the rest don't expect it.
      throw value === null && error instanceof TypeError ? fusionError('invalid argument value') : error;
    }
  }

  private call(receiver: object, className: string, method: ApiMethod, given: WireValue[]): string {
    const args = this.reader.forMethod(method, given);
    const body = (receiver as Members)[method.name];
    if (typeof body !== 'function') throw unsupported(`${className}.${method.name}`);
    return this.write(body.apply(receiver, args), method.returns);
  }
}
