import type { ApiObject } from '../api-object.ts';
import { fusionError } from '../outcomes.ts';
import { ModelParameters, ParameterList, UserParameters } from './collections.ts';
import { isReserved, type Value } from './evaluate.ts';
import { evaluateFormula, expressionFor, namesUsedBy, readUnit, TEXT_UNIT, withUnitShown } from './formula.ts';
import { type Definition, ModelParameter, Parameter, UserParameter } from './parameter.ts';
import type { Quantity } from './quantity.ts';
import { isName, replaceNames } from './tokens.ts';
import { FusionUnitsManager } from './units-manager.ts';
import { ValueInput } from './value-input.ts';

export type ValueKind = 'length' | 'angle' | 'count';

export interface ParameterHost {
  design: ApiObject;
  /** Called once after a script changes parameters. If it throws, they are put back. */
  onChange(): void;
  isParametric(): boolean;
}

type Content = ValueInput | string | number;
type Change = [Parameter, Content];

/** Every parameter of one design. It keeps their names unique and their values current. */
export class ParameterTable {
  readonly unitsManager = new FusionUnitsManager(this);
  private readonly userCollection = new UserParameters(this);
  private byName = new Map<string, Parameter>();
  private modelNames = 0;
  private tokens = 0;

  constructor(readonly host: ParameterHost) {}

  get userParameters(): UserParameters {
    if (!this.host.isParametric()) throw fusionError('this is not a parametric design');
    return this.userCollection;
  }

  get allParameters(): ParameterList {
    return new ParameterList(this.host.isParametric() ? [...this.ofUser(), ...this.ofModel()] : []);
  }

  get lengthUnit(): string {
    return this.unitsManager.defaultLengthUnits;
  }

  modelParametersOf(component: ApiObject): ModelParameters {
    return new ModelParameters(this, component);
  }

  ofUser(): UserParameter[] {
    return this.all().filter((parameter) => parameter instanceof UserParameter);
  }

  ofModel(): ModelParameter[] {
    return this.all().filter((parameter) => parameter instanceof ModelParameter);
  }

  named(name: string): Parameter | undefined {
    return this.byName.get(name);
  }

  findByToken(token: string): Parameter | undefined {
    return this.all().find((parameter) => parameter.entityToken === token);
  }

  valueOfParameter(name: string): Value | undefined {
    return this.named(name)?.definition.result;
  }

  usersOf(used: Parameter): Parameter[] {
    return this.all().filter((parameter) => parameter.definition.uses.includes(used));
  }

  /** In centimetres or radians. */
  evaluate(input: ValueInput, kind: ValueKind): number {
    return (this.define(input, this.unitOf(kind)).result as Quantity).value;
  }

  evaluateText(expression: string): string {
    return this.define(expression, TEXT_UNIT).result as string;
  }

  createUserParameter(name: string, input: ValueInput, unit: string): UserParameter {
    this.requireFreeName(name);
    return this.enter(new UserParameter(this, name, unit, this.define(input, unit)));
  }

  createModelParameter(input: ValueInput | number, kind: ValueKind, role: string, owner: ApiObject): ModelParameter {
    const unit = this.unitOf(kind);
    return this.enter(new ModelParameter(this, unit, this.define(input, unit), role, owner));
  }

  createTextParameter(expression: string, role: string, owner: ApiObject): ModelParameter {
    return this.enter(new ModelParameter(this, TEXT_UNIT, this.define(expression, TEXT_UNIT), role, owner));
  }

  /** Drops the parameters of something deleted. One that others still use stays, as it does in Fusion. */
  release(owner: ApiObject): void {
    const owned = new Set<Parameter>(this.ofModel().filter((parameter) => parameter.createdBy === owner));
    for (const parameter of owned) {
      if (this.withDependents(parameter).every((user) => owned.has(user))) this.remove(parameter);
    }
  }

  remove(parameter: Parameter): void {
    this.byName.delete(parameter.name);
  }

  rename(parameter: Parameter, name: string): void {
    const oldName = parameter.name;
    if (name === oldName) return;
    this.requireFreeName(name);
    for (const user of this.usersOf(parameter)) {
      const source = replaceNames(user.expression, (used) => (used === oldName ? name : used));
      user.definition = { ...user.definition, source };
    }
    parameter.currentName = name;
    this.byName = new Map(this.all().map((each) => [each.name, each]));
  }

  /** `Design.modifyParameters`. */
  modify(parameters: Parameter[], values: ValueInput[]): void {
    if (parameters.length !== values.length) throw fusionError('there must be one value for each parameter');
    this.change(parameters.map((parameter, i) => [parameter, values[i]!]));
  }

  /** Makes all the changes and rebuilds the model, or makes none. */
  change(changes: Change[]): void {
    this.redefine(changes, () => this.host.onChange());
  }

  redefine(changes: Change[], afterwards?: () => void): void {
    const before = new Map<Parameter, Definition>();
    const replace = (parameter: Parameter, content: Content) => {
      if (!before.has(parameter)) before.set(parameter, parameter.definition);
      parameter.definition = this.define(content, parameter.unit);
    };
    try {
      for (const [parameter, content] of changes) {
        const affected = this.withDependents(parameter);
        replace(parameter, content);
        if (parameter.definition.uses.some((used) => affected.includes(used))) {
          throw fusionError(`invalid expression "${parameter.expression}": ${parameter.name} would depend on itself`);
        }
        for (const dependent of affected.slice(1)) replace(dependent, dependent.expression);
      }
      afterwards?.();
    } catch (error) {
      for (const [parameter, definition] of before) parameter.definition = definition;
      throw error;
    }
  }

  nextModelName(): string {
    do this.modelNames++;
    while (this.byName.has(`d${this.modelNames}`));
    return `d${this.modelNames}`;
  }

  nextToken(): string {
    return `parameter/${++this.tokens}`;
  }

  private all(): Parameter[] {
    return [...this.byName.values()];
  }

  private enter<T extends Parameter>(parameter: T): T {
    this.byName.set(parameter.name, parameter);
    return parameter;
  }

  private unitOf(kind: ValueKind): string {
    return { length: this.lengthUnit, angle: 'deg', count: '' }[kind];
  }

  private requireFreeName(name: string): void {
    const refuse = (reason: string) => fusionError(`param name is not valid: "${name}" ${reason}`);
    if (!isName(name)) throw refuse('must start with a letter, and hold only letters, digits and _');
    if (isReserved(name)) throw refuse('is the name of a unit, a function or a constant');
    if (this.byName.has(name)) throw refuse('is the name of another parameter');
  }

  private define(input: Content, unit: string): Definition {
    const content = input instanceof ValueInput ? input.content : input;
    if (typeof content === 'number' && Number.isFinite(content) && unit !== TEXT_UNIT) {
      const result = { value: content, dimension: readUnit(unit).dimension };
      return { source: expressionFor(content, unit), uses: [], result };
    }
    const source = content instanceof Parameter ? content.name : content;
    if (typeof source !== 'string') throw fusionError('invalid argument value');
    const result = evaluateFormula(source, unit, this);
    const uses = namesUsedBy(source).flatMap((name) => this.named(name) ?? []);
    return { source: withUnitShown(source, unit), uses, result };
  }

  /** The parameter and all that depend on it, each after those that it uses. */
  private withDependents(start: Parameter): Parameter[] {
    const users = new Map<Parameter, Parameter[]>();
    for (const user of this.byName.values()) {
      for (const used of user.definition.uses) {
        if (!users.has(used)) users.set(used, []);
        users.get(used)!.push(user);
      }
    }
    const finished = new Set<Parameter>();
    const visit = (parameter: Parameter) => {
      if (finished.has(parameter)) return;
      users.get(parameter)?.forEach(visit);
      finished.add(parameter);
    };
    visit(start);
    return [...finished].reverse();
  }
}
